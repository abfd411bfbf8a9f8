import { readdir, readFile, stat } from 'node:fs/promises';
import { posix } from 'node:path';

const MOST_FILES = 10_000;
const LARGEST_FILE = 200_000;
const SKIPPED = /^(\.|node_modules$|dist$)|\s/;

/** The files under a folder, the nearest first. Hidden ones, and those with a space in their name, are left out. */
export async function listFiles(root: string): Promise<string[]> {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    // A folder that cannot be read has nothing to offer.
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      if (SKIPPED.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(posix.join(folder, entry.name));
      else if (entry.isFile()) files.push(posix.join(folder, entry.name));
    }
    if (files.length + folders.length >= MOST_FILES) break;
  }
  return files;
}

/** The listed files that a text names after an `@`. */
export function mentionedFiles(text: string, files: readonly string[]): string[] {
  const names = text.match(/(?<=(?:^|\s)@)\S+/g) ?? [];
  const mentioned = new Set(names.flatMap((name) => [name, name.replace(/[.,:;!?)]+$/, '')]));
  return files.filter((file) => mentioned.has(file));
}

/** A message with the text of some files after it. */
export async function withFiles(text: string, paths: readonly string[]): Promise<string> {
  const parts = [text];
  for (const path of paths) {
    if ((await stat(path)).size > LARGEST_FILE) throw new Error(`${path} is too large to send`);
    parts.push(`<file path="${path}">\n${await readFile(path, 'utf8')}\n</file>`);
  }
  return parts.join('\n\n');
}
