// How the rows of a diff look.

import type { Frame } from '../render/frame.js';
import { Color } from '../render/style/color.js';
import { Style } from '../render/style/style.js';
import { Line } from '../render/text/line.js';
import { Span } from '../render/text/span.js';
import { withCommas } from '../widgets/shared/describe.js';
import { HighlightCache, type Highlighter, highlightedLine } from '../widgets/shared/highlight.js';
import { gutterWithin, type LineLook, lineNumberStyle } from '../widgets/text-view/document.js';
import { changedWords } from './compare.js';
import { type Entry, type Row, toRows } from './diff-rows.js';
import type { Patch } from './patch.js';
import { type CodeDocument, RowTops } from './viewport.js';

/** The rows of a patch, with all that lasts from frame to frame. */
export class DiffModel {
  readonly rows: readonly Row[];
  readonly sides: 1 | 2;
  readonly tops = new RowTops();
  /** The cells of the widest line number, and of the widest marker. */
  readonly digits: number = 0;
  readonly markers: number = 1;

  constructor(patch: Patch, sideBySide: boolean, context: number) {
    this.rows = toRows(patch, sideBySide, context);
    this.sides = sideBySide ? 2 : 1;
    let highest = 0;
    for (const row of this.rows) {
      for (const entry of row.kind === 'code' ? row.sides : []) {
        highest = Math.max(highest, entry?.line.before ?? 0, entry?.line.after ?? 0);
        this.markers = Math.max(this.markers, entry?.line.marker.length ?? 0);
      }
    }
    if (highest > 0) this.digits = String(highest).length;
  }
}

export function toDiffDocument(
  model: DiffModel,
  lineNumbers: boolean,
  highlighterOf: (path: string | undefined) => Highlighter | undefined,
): CodeDocument {
  const { rows, sides, tops, markers } = model;
  const number = lineNumbers && model.digits > 0 ? model.digits + 1 : 0;
  return {
    isCode: true,
    count: rows.length,
    identity: model,
    sides,
    tops,
    variant: number,
    role: 'diff',
    spokenAt: (line) => spokenRow(rows[line]),
    textsAt(line) {
      const row = rows[line];
      return row.kind === 'code' ? row.sides.map(textOf) : [row.text];
    },
    gutterAt(line, room) {
      const row = rows[line];
      if (row.kind !== 'code') return 0;
      // With little room the numbers go, one at a time. The marker stays while there is a cell for the text.
      const both = row.sides.length === 1 ? gutterWithin(2 * number + markers + 1, room) : 0;
      return both || gutterWithin(number + markers + 1, room) || (room > markers ? markers : 0);
    },
    lookAt(frame, line, side, width) {
      const row = rows[line];
      if (row.kind !== 'code') return headingLook(frame, row);
      const entry = row.sides[side];
      if (!entry) return { content: new Line() };
      const { before, after, marker } = entry.line;
      const own = row.sides.length === 2 && side === 0 ? before : (after ?? before);
      const numbers = number === 0 || width <= markers ? [] : width > number + markers + 1 ? [before, after] : [own];
      const label = numbers.map((value) => `${value ?? ''} `.padStart(number)).join('');
      return codeLook(frame, entry, label, marker, highlighterOf(entry.version.path));
    },
  };
}

/** A change of the line end alone would not show, so there the carriage return is a part of the text. */
function textOf(entry: Entry | undefined): string {
  if (!entry) return '';
  const { line, partner } = entry;
  return line.ending === '\r\n' && partner?.line.ending === '\n' ? `${line.text}\r` : line.text;
}

function headingLook(frame: Frame, row: Exclude<Row, { kind: 'code' }>): LineLook {
  const muted = frame.styleFor('muted', 'dim');
  if (row.kind !== 'file') return { content: new Line(new Span(row.text, row.kind === 'fold' ? muted : undefined)) };
  const styles = [frame.styleFor('title', 'bold'), muted, inkOf(frame, true), inkOf(frame, false)];
  const content = new Line(row.parts.map((part, index) => new Span(part, styles[index])));
  return { content, pinned: true, style: Style.from({ bg: frame.theme?.color('bg.highlight') }) };
}

function codeLook(frame: Frame, entry: Entry, label: string, marker: string, highlighter?: Highlighter): LineLook {
  const { line, version, index, partner } = entry;
  if (version.highlights?.highlighter !== highlighter)
    version.highlights = highlighter && new HighlightCache(highlighter);
  const text = textOf(entry);
  const highlighted = (): Line =>
    highlightedLine(frame, text, version.highlights?.tokensAt(frame, index, (at) => version.texts[at]) ?? []);
  const numbers = new Span(label, lineNumberStyle(frame));
  if (line.kind === 'context') return { content: highlighted(), gutter: numbers };

  const isAdded = line.kind === 'added';
  if (partner && !entry.words) [entry.words, partner.words] = changedWords(text, textOf(partner));
  const ink = inkOf(frame, isAdded);
  const tints = tintsOf(frame, isAdded);
  // The tints of the 256 colours are too strong to show a sign of the same hue.
  const signStyle = tints && frame.capabilities.colorDepth !== 'rgb' ? Style.none : ink;
  const gutter = new Line([numbers, new Span(marker, signStyle.bold())]);
  const words = entry.words ?? [];
  // Where there can be no tinted background, the colour of the text has to tell the change.
  if (!tints) return { content: new Line(new Span(text, ink)).highlighted(words, 'reversed'), gutter };
  const content = highlighted().highlighted(words, { bg: tints.word, removeModifiers: ['dim'] });
  return { content, gutter, style: Style.from({ bg: tints.line }) };
}

function inkOf(frame: Frame, isAdded: boolean): Style {
  if (frame.capabilities.colorDepth === 'none') return Style.none;
  return Style.from(frame.theme?.color(isAdded ? 'success' : 'error') ?? (isAdded ? 'green' : 'red'));
}

/** The backgrounds of a changed line and of its changed words. There are none unless the ground is known. */
export function tintsOf({ theme, capabilities }: Frame, isAdded: boolean): { line: Color; word: Color } | undefined {
  const { colorDepth, background, colorScheme } = capabilities;
  const guess = colorScheme && Color.from(colorScheme === 'dark' ? '#101010' : '#ffffff');
  const ground = theme?.role('base').background ?? background ?? guess;
  if (!ground || (colorDepth !== 'rgb' && colorDepth !== '256')) return undefined;
  if (colorDepth === 'rgb') {
    const hue = theme?.color(isAdded ? 'success' : 'error') ?? (isAdded ? '#2ea043' : '#f85149');
    return { line: ground.mix(hue, 0.15), word: ground.mix(hue, 0.35) };
  }
  // In the palette of 256, the nearest colour to a faint tint is a grey.
  const isDark = ground.toRgb().reduce((sum, channel) => sum + channel) < 384;
  const [line, word] = isDark ? (isAdded ? [22, 28] : [52, 88]) : isAdded ? [194, 157] : [224, 217];
  return { line: Color.indexed(line), word: Color.indexed(word) };
}

/** Colours and signs are put into words. */
function spokenRow(row: Row): string {
  if (row.kind === 'file') {
    const [name, notes, added, removed] = row.parts.map((part) => part.trim());
    const counts = [added && `${added.slice(1)} added`, removed && `${removed.slice(1)} removed`];
    return withCommas(`File ${name.replace(' → ', ' renamed to ')}`, notes, ...counts);
  }
  if (row.kind !== 'code') return row.text.replace(/^[⋯\\] ?/, row.kind === 'fold' ? '' : '$&');
  const lines = [...new Set(row.sides)].flatMap((entry) => entry?.line ?? []);
  return withCommas(
    ...lines.map(({ kind, text }) => (kind === 'context' ? text : `${kind}: ${text.trim() || 'blank'}`)),
  );
}
