// Reads a patch as far as it makes sense. Libraries refuse one that is cut off or miscounted, which is what a patch
// looks like while it streams, or when a model has written it.

export interface DiffLine {
  readonly kind: 'context' | 'added' | 'removed';
  /** `+`, `-` or a space, and in a merge one of those for each parent. */
  readonly marker: string;
  /** Without its line end. */
  readonly text: string;
  ending: '\n' | '\r\n' | '';
  /** Its numbers in the old and the new file, where it is in them and they are known. */
  readonly before: number | undefined;
  readonly after: number | undefined;
}

export interface Hunk {
  /** What follows the `@@`, such as the name of a function. */
  readonly heading: string;
  readonly lines: DiffLine[];
}

export interface FileDiff {
  oldPath?: string | undefined;
  newPath?: string | undefined;
  /** Such as `new file` or `binary`. */
  readonly notes: string[];
  readonly hunks: Hunk[];
}

/** A patch is files, with lines of other text between them, such as a commit's message. */
export type Patch = readonly (FileDiff | string)[];

const FILE_START = /^diff (?:--git |--cc |--combined |-\w)/;
const HUNK_START = /^(@@+)(.*?)(?:@@+ ?(.*))?$/s;
const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const COLORS = /\x1b\[[\d;]*m/g;

export function parsePatch(text: string): Patch {
  // `git diff --color` starts a line with a colour. A patch of a file that has colours does not.
  const bare = (/^\x1b\[/m.test(text) ? text.replace(COLORS, '') : text).replace(/^\ufeff/, '');
  // Where the headers end in CRLF, the patch itself was saved that way.
  const lines = bare.split(/^(?:@@|diff |\+\+\+ ).*\r$/m.test(bare) ? /\r?\n/ : '\n');
  if (lines[lines.length - 1] === '') lines.pop();
  return new PatchReader(lines).read();
}

class PatchReader {
  private readonly lines: readonly string[];
  private readonly parts: (FileDiff | string)[] = [];
  private at = 0;
  private file: FileDiff | undefined;

  constructor(lines: readonly string[]) {
    this.lines = lines;
  }

  read(): Patch {
    const { lines } = this;
    const isBare = !lines.some((line) => line.startsWith('@@') || FILE_START.test(line));
    while (this.at < lines.length) {
      const line = lines[this.at];
      if (FILE_START.test(line)) this.readFileStart(line);
      else if (this.startsPaths(this.at)) this.readPaths();
      else if (line.startsWith('@@')) this.readHunk(lines[this.at++]);
      else if (isBare && /^[-+ ]/.test(line)) this.readHunk('@@');
      else if (!this.readFact(line)) this.readText(line);
    }
    return this.parts;
  }

  private startsPaths(at: number): boolean {
    return this.lines[at].startsWith('--- ') && this.lines[at + 1]?.startsWith('+++ ') === true;
  }

  private open(oldPath?: string, newPath = oldPath): FileDiff {
    this.file = { oldPath, newPath, notes: [], hunks: [] };
    this.parts.push(this.file);
    return this.file;
  }

  private readText(line: string): void {
    this.at++;
    this.file = undefined;
    this.parts.push(line.replace(/\r$/, ''));
  }

  private readFileStart(line: string): void {
    this.at++;
    const names = line.replace(/^diff (?:-\S+ )+/, '');
    if (/^diff --c/.test(line)) {
      this.open(unquote(names)).notes.push('merge');
      return;
    }
    // Names with spaces are not quoted, but unless the file was renamed the two are equally long.
    const quoted = /^("(?:\\.|[^"\\])*") (.*)$/s.exec(names) ?? /^([^"]*) (".*")$/s.exec(names);
    const middle = names[names.length >> 1] === ' ' ? names.length >> 1 : names.lastIndexOf(' ');
    const pair = quoted ? quoted.slice(1) : [names.slice(0, Math.max(0, middle)), names.slice(middle + 1)];
    const [oldPath, newPath] = withoutPrefixes(pair.map(unquote));
    this.open(oldPath || newPath, newPath);
  }

  private readPaths(): void {
    const written = [this.lines[this.at++], this.lines[this.at++]].map((line) => line.slice(4).split('\t')[0]);
    const [oldPath, newPath] = withoutPrefixes(written.map(unquote));
    const file = this.file?.hunks.length === 0 ? this.file : this.open();
    const note = oldPath === '/dev/null' ? 'new file' : newPath === '/dev/null' ? 'deleted' : undefined;
    if (note && !file.notes.includes(note)) file.notes.push(note);
    file.oldPath = note === 'new file' ? newPath : oldPath;
    file.newPath = note === 'deleted' ? oldPath : newPath;
  }

  /** Reads one of git's lines about a file, and tells whether it was one. */
  private readFact(line: string): boolean {
    const binary = /^Binary files (.+) and (.+) differ$/.exec(line);
    const isOpen = this.file?.hunks.length === 0;
    const file = isOpen ? this.file : binary && this.open(...withoutPrefixes([binary[1], binary[2]]));
    if (!file) return false;
    const [, verb, side, path] = /^(rename|copy) (from|to) (.*)$/s.exec(line) ?? [];
    if (verb) file[side === 'from' ? 'oldPath' : 'newPath'] = unquote(path);
    if (verb && side === 'to') file.notes.push(verb === 'copy' ? 'copied' : 'renamed');
    else if (line.startsWith('new file mode')) file.notes.push('new file');
    else if (line.startsWith('deleted file mode')) file.notes.push('deleted');
    else if (line.startsWith('new mode ')) file.notes.push(line.slice(4));
    else if (/^(?:Binary files .*differ|GIT binary patch)$/.test(line)) file.notes.push('binary');
    else if (!verb && !/^(?:index |old mode |mode |(?:dis)?similarity index |--- )/.test(line)) return false;
    this.at++;
    if (line === 'GIT binary patch') this.skipBinaryData();
    return true;
  }

  private skipBinaryData(): void {
    while (/^(?:(?:literal|delta) \d+|[A-Za-z]\S*|)$/.test(this.lines[this.at] ?? ' ')) this.at++;
  }

  private readHunk(header: string): void {
    const { lines } = this;
    const [, ats, numbers, heading = ''] = HUNK_START.exec(header) ?? [];
    const ranges = Array.from(numbers.matchAll(/[-+](\d{1,15})(?:,(\d{1,15}))?/g), ([, start, count = 1]) => ({
      next: Number(start),
      left: Number(count),
    }));
    const [old, now] = ranges.length > 1 ? [ranges[0], ranges[ranges.length - 1]] : [];
    const width = ats.length - 1;
    const hunk: Hunk = { heading: (old || heading ? heading : numbers).trim(), lines: [] };
    (this.file ?? this.open()).hunks.push(hunk);

    for (; this.at < lines.length; this.at++) {
      const line = lines[this.at];
      const last = hunk.lines[hunk.lines.length - 1];
      if (last && line.startsWith('\\ ')) {
        last.ending = '';
        continue;
      }
      const isOwed = old !== undefined && now !== undefined && (old.left > 0 || now.left > 0);
      if (!this.isInHunk(line, isOwed)) return;
      // Editors strip the space from an empty line, and models leave it out elsewhere too.
      const [written] = new RegExp(`^[-+ ]{0,${width}}`).exec(line) ?? [''];
      const marker = written.padEnd(width);
      const kind = marker.includes('-') ? 'removed' : marker.includes('+') ? 'added' : 'context';
      const inOld = kind === 'removed' ? marker[0] === '-' : marker[0] === ' ';
      const [before, after] = [take(inOld ? old : undefined), take(kind === 'removed' ? undefined : now)];
      const ending = line.endsWith('\r') ? '\r\n' : '\n';
      const text = line.slice(written.length, ending === '\n' ? undefined : -1);
      hunk.lines.push({ kind, marker, text, ending, before, after });
    }
  }

  /** The counts of a hunk settle only what its lines leave open. `isOwed` says that they promise more lines. */
  private isInHunk(line: string, isOwed: boolean): boolean {
    const { lines, at } = this;
    if (line.startsWith('@@') || FILE_START.test(line)) return false;
    if (this.startsPaths(at)) return isOwed && !lines[at + 2]?.startsWith('@@');
    // The signature of a mailed patch.
    if (line === '-- ') return isOwed;
    if (line === '') return isOwed || /^[-+ ]/.test(lines[at + 1] ?? '');
    return /^[-+ ]/.test(line) || (isOwed && !/^(?:commit|From) [\da-f]{7}/.test(line));
  }
}

function take(range: { next: number; left: number } | undefined): number | undefined {
  if (!range) return undefined;
  range.left--;
  return range.next++;
}

/** Git writes a name with unusual characters as a C string of UTF-8 bytes. */
function unquote(name: string): string {
  if (!/^".*"$/s.test(name)) return name;
  return name.slice(1, -1).replace(/((?:\\[0-3][0-7]{2})+)|\\(.)/gs, (_, octal: string | undefined, letter: string) => {
    if (octal === undefined) return ESCAPES[letter] ?? letter;
    const bytes = octal.split('\\').slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (digits) => Number.parseInt(digits, 8)));
  });
}

/** Takes off git's `a/` and `b/`, or whichever two letters it was told to use. */
function withoutPrefixes([before, after]: readonly string[]): [string, string] {
  const isPrefixed = (path: string): boolean => path === '/dev/null' || /^[abciwo12]\//.test(path);
  if (!isPrefixed(before) || !isPrefixed(after) || before[0] === after[0]) return [before, after];
  const strip = (path: string): string => (path === '/dev/null' ? path : path.slice(2));
  return [strip(before), strip(after)];
}
