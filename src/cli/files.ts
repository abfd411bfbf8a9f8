import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The contents of files by their relative path, with forward slashes. */
export type Files = Map<string, Uint8Array>;

/** Reads every file under `folder`, in a fixed order, leaving out installed packages. */
export async function readFolder(folder: string, prefix = ''): Promise<Files> {
  const files: Files = new Map();
  const entries = await readdir(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name === 'node_modules') continue;
    if (!entry.isDirectory()) files.set(prefix + entry.name, await readFile(path));
    else for (const [name, content] of await readFolder(path, `${prefix}${entry.name}/`)) files.set(name, content);
  }
  return files;
}

export function jsonFile(value: unknown): Uint8Array {
  return Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
}
