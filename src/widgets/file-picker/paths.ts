// Paths as text. A widget does no I/O and may list any kind of tree, so it cannot ask `node:path`.

const ROOT = /^(?:[A-Za-z]:[\\/]|\\\\[^\\/]+[\\/][^\\/]+[\\/]?|\/)/;

/** A backslash is a separator only in a path that starts as one on Windows does. Elsewhere it may be part of a name. */
const isWindows = (path: string): boolean => /^(?:[A-Za-z]:[\\/]|\\\\|\.\.?\\)/.test(path);

export const isAbsolute = (path: string): boolean => ROOT.test(path);

function split(path: string): { root: string; names: string[]; separator: string } {
  const separator = isWindows(path) ? '\\' : '/';
  const [start] = ROOT.exec(path) ?? [''];
  const root = start === '' ? '' : start.replace(/[\\/]$/, '').replaceAll('/', separator) + separator;
  const names: string[] = [];
  for (const name of path.slice(start.length).split(isWindows(path) ? /[\\/]/ : '/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.' && (name !== '..' || root === '')) names.push(name);
  }
  return { root, names, separator };
}

/** A path with no `.`, no doubled separator and no `..` that can be taken out. */
export function normalize(path: string): string {
  const { root, names, separator } = split(path);
  return root + names.join(separator) || '.';
}

export function join(folder: string, name: string): string {
  return normalize(`${folder}/${name}`);
}

export function lastName(path: string): string | undefined {
  return split(path).names.at(-1);
}

/** Whether a path is a folder or lies in it, as far as their text tells. */
export function isWithin(path: string, folder: string): boolean {
  const [inner, outer] = [split(path), split(folder)];
  return (
    inner.root === outer.root &&
    outer.names.every((name, at) => inner.names[at] === name) &&
    inner.names[outer.names.length] !== '..'
  );
}
