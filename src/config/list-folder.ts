import type { Dirent } from 'node:fs';

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'You may not read this folder',
  EPERM: 'You may not read this folder',
  ENOENT: 'There is no such folder',
  ENOTDIR: 'This is not a folder',
};

/** Links are followed this many at a time, so that a folder full of them does not hold up the app. */
const LINKS_AT_ONCE = 64;

/**
 * Lists a folder of the file system, for a `FilePicker`. A link to a folder counts as a folder. It rejects with a
 * message that is fit to show to the user.
 */
export async function listFolder(folder: string, signal?: AbortSignal): Promise<{ name: string; isFolder: boolean }[]> {
  const { readdir, stat } = process.getBuiltinModule('node:fs/promises');
  const { join } = process.getBuiltinModule('node:path');
  let found: Dirent[];
  try {
    found = await readdir(folder, { withFileTypes: true });
  } catch (cause) {
    const reason = REASONS[(cause as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new Error(reason, { cause }) : cause;
  }
  const entries = found.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  const links = entries.filter((_, at) => found[at].isSymbolicLink());
  for (let at = 0; at < links.length; at += LINKS_AT_ONCE) {
    signal?.throwIfAborted();
    await Promise.all(
      links.slice(at, at + LINKS_AT_ONCE).map(async (link) => {
        // A link that leads nowhere is listed as a file.
        link.isFolder = (await stat(join(folder, link.name)).catch(() => undefined))?.isDirectory() ?? false;
      }),
    );
  }
  return entries;
}
