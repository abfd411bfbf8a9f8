// Turns a patch into the rows that show it: headings, folds, and lines beside the lines that they replace.
import type { TextRange } from '../render/text/span-ranges.js';
import type { HighlightCache } from '../widgets/shared/highlight.js';
import type { DiffLine, FileDiff, Hunk, Patch } from './patch.js';

/** One version of a hunk, as lines of code to highlight from its top. */
export interface Version {
  readonly path: string | undefined;
  readonly texts: string[];
  highlights?: HighlightCache | undefined;
}

/** A line of code in a row. */
export interface Entry {
  readonly line: DiffLine;
  readonly version: Version;
  /** Its place in `version`. */
  readonly index: number;
  /** The line that it replaces, or that replaces it. */
  partner?: Entry;
  /** Where it differs from its partner, once it has been shown. */
  words?: TextRange[];
}

export type Row =
  | { readonly kind: 'text' | 'fold'; readonly text: string }
  | { readonly kind: 'file'; readonly text: string; readonly parts: FileTitle }
  | { readonly kind: 'code'; readonly sides: readonly (Entry | undefined)[] };

export type FileTitle = readonly [name: string, notes: string, added: string, removed: string];

/** A fold takes a row itself, so a shorter run is shown. */
const SHORTEST_FOLD = 3;
/** How far a line looks ahead for the one that it was changed into. */
const PAIRING_REACH = 8;

export function toRows(patch: Patch, sideBySide: boolean, context: number): Row[] {
  const rows: Row[] = [];
  for (const part of patch) {
    if (typeof part === 'string') rows.push({ kind: 'text', text: part });
    else addFile(rows, part, sideBySide, context);
  }
  return rows;
}

function addFile(rows: Row[], file: FileDiff, sideBySide: boolean, context: number): void {
  const { oldPath, newPath, notes, hunks } = file;
  const count = (kind: DiffLine['kind']): number =>
    hunks.reduce((sum, { lines }) => lines.reduce((inner, line) => inner + Number(line.kind === kind), sum), 0);
  const [added, removed] = [count('added'), count('removed')];
  if (newPath) {
    const last = rows[rows.length - 1];
    if (last && (last.kind === 'code' || last.text !== '')) rows.push({ kind: 'text', text: '' });
    const parts: FileTitle = [
      oldPath && oldPath !== newPath ? `${oldPath} → ${newPath}` : newPath,
      notes.length > 0 ? `  ${notes.join(', ')}` : '',
      added > 0 ? `  +${added}` : '',
      removed > 0 ? `${added > 0 ? '' : ' '} -${removed}` : '',
    ];
    rows.push({ kind: 'file', text: parts.join(''), parts });
  }
  // These have nothing to put on the other side, or more than two versions.
  const twoSides = sideBySide && !['new file', 'deleted', 'merge'].some((note) => notes.includes(note));
  let shownTo = 0;
  hunks.forEach((hunk, index) => {
    const first = hunk.lines.find((line) => line.after !== undefined)?.after;
    const gap = first === undefined ? undefined : Math.max(0, first - 1 - shownTo);
    if (gap || hunk.heading || (index > 0 && gap === undefined)) rows.push(fold(gap, hunk.heading));
    addHunk(rows, hunk, file, twoSides, context);
    shownTo = hunk.lines.findLast((line) => line.after !== undefined)?.after ?? shownTo;
  });
}

function fold(count: number | undefined, heading = ''): Row {
  const hidden = count ? `${count} unchanged line${count === 1 ? '' : 's'}` : '';
  return { kind: 'fold', text: `⋯ ${[hidden, heading].filter(Boolean).join(' · ')}`.trimEnd() };
}

function addHunk(rows: Row[], { lines }: Hunk, file: FileDiff, twoSides: boolean, context: number): void {
  const [old, now]: Version[] = [file.oldPath, file.newPath].map((path) => ({ path, texts: [] }));
  const entries = lines.map((line): Entry => {
    const version = line.kind === 'removed' ? old : now;
    if (line.kind === 'context') old.texts.push(line.text);
    return { line, version, index: version.texts.push(line.text) - 1 };
  });
  const add = (...sides: (Entry | undefined)[]): void => {
    rows.push({ kind: 'code', sides });
    if (sides.some((entry) => entry?.line.ending === '' && lacksLineEndAlone(entry))) {
      rows.push({ kind: 'fold', text: '\\ no line end after this line' });
    }
  };

  for (let start = 0, end = 0; start < entries.length; start = end) {
    const isContext = lines[start].kind === 'context';
    while (end < entries.length && (lines[end].kind === 'context') === isContext) end++;
    const run = entries.slice(start, end);
    if (!isContext) {
      const pairs = pairUp(run);
      if (twoSides) for (const pair of pairs) add(...pair);
      else for (const entry of run) add(entry);
      continue;
    }
    const [head, tail] = [start === 0 ? 0 : context, end === entries.length ? 0 : context];
    const hidden = run.length - head - tail;
    run.forEach((entry, index) => {
      if (hidden < SHORTEST_FOLD || index < head || index >= head + hidden)
        add(...(twoSides ? [entry, entry] : [entry]));
      else if (index === head) rows.push(fold(hidden));
    });
  }
}

/** Two short strings that both have no line end need no remark about it. */
function lacksLineEndAlone({ line, partner }: Entry): boolean {
  return partner !== undefined && partner.line.ending !== '' && partner.line.text === line.text;
}

/** Puts each removed line beside the added one that is most like it, keeping the order of both. */
function pairUp(run: readonly Entry[]): [Entry | undefined, Entry | undefined][] {
  const [removed, added] = ['removed', 'added'].map((kind) => run.filter(({ line }) => line.kind === kind));
  const pairs: [Entry | undefined, Entry | undefined][] = [];
  let [atRemoved, atAdded] = [0, 0];
  while (atRemoved < removed.length || atAdded < added.length) {
    const [left, right] = [removed[atRemoved], added[atAdded]];
    // The longer side has lines to spare. It gives up this one if one of its next is a better match.
    const spare = added.length - atAdded - (removed.length - atRemoved);
    const [single, list, at] = spare > 0 ? [left, added, atAdded] : [right, removed, atRemoved];
    const later = list.slice(at + 1, at + 1 + Math.min(Math.abs(spare), PAIRING_REACH));
    if (!single || later.some((entry) => likeness(single, entry) > likeness(single, list[at]))) {
      pairs.push(spare > 0 ? [undefined, added[atAdded++]] : [removed[atRemoved++], undefined]);
    } else {
      [left.partner, right.partner] = [right, left];
      pairs.push([removed[atRemoved++], added[atAdded++]]);
    }
  }
  return pairs;
}

/** The characters that two lines share at their two ends, apart from their indents. */
function likeness(one: Entry, other: Entry): number {
  const [a, b] = [one.line.text.trim(), other.line.text.trim()];
  const most = Math.min(a.length, b.length);
  let [front, back] = [0, 0];
  while (front < most && a[front] === b[front]) front++;
  while (front + back < most && a[a.length - 1 - back] === b[b.length - 1 - back]) back++;
  // Most lines end in the same sign or two.
  return front + back > 2 ? front + back : 0;
}
