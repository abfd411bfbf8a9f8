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
/** The format that OpenAI's models write patches in. */
const ENVELOPE = /^\*\*\* (?:(Add|Update|Delete) File: (.+)|Move to: (.+)|(?:Begin|End) Patch|End of File)\s*$/;
const COMMIT_START = /^(?:commit|From) [\da-f]{7}/;
const MARKED = /^[-+ ]/;
const ELLIPSIS = /^(?:\.{3}|…)$/;
/** What a model says after its patch, such as "Notes:". */
const SENTENCE = /^[\p{Lu}*].*[.:*]$/u;
const FENCE = '```';
const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const COLORS = /\x1b\[[\d;]*m/g;

export function parsePatch(text: string): Patch {
  // `git diff --color` starts a line with a colour. A patch of a file that has colours does not.
  const bare = (/^\x1b\[/m.test(text) ? text.replace(COLORS, '') : text).replace(/^\ufeff/, '');
  // Where the headers end in CRLF, the patch itself was saved that way.
  const lines = bare.split(/^(?:@@|diff |\+\+\+ |\*\*\* Begin).*\r$/m.test(bare) ? /\r?\n/ : '\n');
  if (lines[lines.length - 1] === '') lines.pop();
  return new PatchReader(withoutIndent(lines)).read();
}

/** A patch from a list item or a template literal is indented as a whole, which its first header shows. */
function withoutIndent(lines: string[]): string[] {
  const indent = /^[ \t]+(?=diff -|--- |@@)/.exec(lines.find((line) => line.trim() !== '') ?? '')?.[0];
  if (!indent || !lines.every((line) => line.startsWith(indent) || line.trim() === '')) return lines;
  return lines.map((line) => line.slice(indent.length));
}

class PatchReader {
  private readonly lines: readonly string[];
  private readonly parts: (FileDiff | string)[] = [];
  private at = 0;
  private file: FileDiff | undefined;
  /** The patch stands in a code block of Markdown. */
  private isFenced = false;
  /** The lines above this one are known to be in a hunk, so that a long stretch is looked through once. */
  private knownTo = 0;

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
      else if (ENVELOPE.test(line)) this.readEnvelope(line);
      else if (isBare && MARKED.test(line)) this.readHunk('@@');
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
    if (line.startsWith(FENCE)) this.isFenced = !this.isFenced;
    this.parts.push(line.replace(/\r$/, ''));
  }

  private readEnvelope(line: string): void {
    this.at++;
    const [, verb, path, movedTo] = ENVELOPE.exec(line) ?? [];
    if (!verb && !movedTo) return;
    const file = verb ? this.open(path.trim()) : (this.file ?? this.open());
    if (movedTo) file.newPath = movedTo.trim();
    if (verb !== 'Update') file.notes.push(movedTo ? 'renamed' : verb === 'Add' ? 'new file' : 'deleted');
    this.readHunkWithoutHeader();
  }

  private readHunkWithoutHeader(): void {
    const line = this.lines[this.at] ?? '';
    if (MARKED.test(line) && this.isInHunk(line, 'unknown')) this.readHunk('@@');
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
    const written = [this.lines[this.at++], this.lines[this.at++]].map((line) =>
      line.slice(4).split('\t')[0].trimEnd(),
    );
    const [oldPath, newPath] = withoutPrefixes(written.map(unquote));
    const file = this.file?.hunks.length === 0 ? this.file : this.open();
    const note = oldPath === '/dev/null' ? 'new file' : newPath === '/dev/null' ? 'deleted' : undefined;
    if (note && !file.notes.includes(note)) file.notes.push(note);
    file.oldPath = note === 'new file' ? newPath : oldPath;
    file.newPath = note === 'deleted' ? oldPath : newPath;
    this.readHunkWithoutHeader();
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
    // Without numbers, what stands in their place is the heading, unless it is dots or the start of numbers.
    const title = old || heading ? heading : numbers.replace(/^[-+,.…\d\s]*$/, '');
    const hunk: Hunk = { heading: title.trim(), lines: [] };
    (this.file ?? this.open()).hunks.push(hunk);
    let lacksMarkers = false;

    for (; this.at < lines.length; this.at++) {
      const line = lines[this.at];
      const last = hunk.lines[hunk.lines.length - 1];
      if (last && line.startsWith('\\ ')) {
        last.ending = '';
        continue;
      }
      const owed = old && now ? Math.max(0, old.left, now.left) : 0;
      const addsUp = old?.left === 0 && now?.left === 0 && !lacksMarkers;
      if (!this.isInHunk(line, owed > 0 ? 'more' : addsUp ? 'no more' : 'unknown')) return;
      lacksMarkers ||= line !== '' && !MARKED.test(line);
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

  /** The counts of a hunk settle only what its lines leave open. `promised` is what they say of further lines. */
  private isInHunk(line: string, promised: 'more' | 'no more' | 'unknown'): boolean {
    const isOwed = promised === 'more';
    const { lines, at } = this;
    if (at < this.knownTo) return true;
    if (this.endsAnyHunk(line)) return false;
    if (this.startsPaths(at)) return isOwed && !lines[at + 2]?.startsWith('@@');
    // The signature of a mailed patch.
    if (line === '-- ') return isOwed;
    if (isOwed || MARKED.test(line)) return true;

    // Lines without a marker belong to the hunk if marked ones follow. After a hunk that adds up, words are other text.
    const mayBeCode = (other: string): boolean => promised === 'unknown' || other === '' || ELLIPSIS.test(other);
    for (let next = at; next < lines.length && !this.endsAnyHunk(lines[next]) && !this.startsPaths(next); next++) {
      if (MARKED.test(lines[next])) {
        this.knownTo = next;
        return true;
      }
      if (!mayBeCode(lines[next]) || (lines[next - 1] === '' && SENTENCE.test(lines[next]))) break;
    }
    return false;
  }

  private endsAnyHunk(line: string): boolean {
    if (line.startsWith('@@') || (this.isFenced && line.startsWith(FENCE))) return true;
    return FILE_START.test(line) || ENVELOPE.test(line) || COMMIT_START.test(line);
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
