import { readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { quote } from './usage-error.js';

// npm refuses the first two, and an app cannot depend on a package of its own name.
const TAKEN_NAMES = ['node_modules', 'favicon.ico', 'rataplan', 'rxjs', 'tsx', 'typescript', 'vitest', 'esbuild'];
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/;
const LONGEST_NAME = 214;

/** Says why an app cannot be made in `folder`, or nothing if it can. */
export function findProblem(folder: string, cwd: string): string | undefined {
  if (folder.trim() === '') return 'the app needs a name';
  const path = resolve(cwd, folder);
  return findNameProblem(basename(path)) ?? findFolderProblem(path, folder);
}

function findNameProblem(name: string): string | undefined {
  if (name.length > LONGEST_NAME) return `the name is too long; npm allows ${LONGEST_NAME} characters`;
  if (TAKEN_NAMES.includes(name) || WINDOWS_DEVICE.test(name)) return `the name ${quote(name)} is reserved`;
  if (/^[a-z0-9]([a-z0-9._-]*[a-z0-9])?$/.test(name)) return undefined;

  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const example = quote(words?.join('-') ?? 'my-app');
  return `${quote(name)} is not a valid package name; try ${example}`;
}

function findFolderProblem(path: string, typed: string): string | undefined {
  try {
    return readdirSync(path).length > 0 ? `the folder ${quote(typed)} is not empty` : undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    if (code === 'ENOTDIR') return `${quote(typed)} cannot be a folder: a file is in its way`;
    return `the folder ${quote(typed)} cannot be read (${code})`;
  }
}
