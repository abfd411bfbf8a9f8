// Turns markdown-it's block tokens into pieces, and finds the checkpoints between them.
import type { Token } from 'markdown-it';
import type { Alignment } from '../render/text/alignment.js';
import { type Checkpoint, findCut, type OpenBlock, PARAGRAPH_OPENER, preambleOf } from './checkpoint.js';
import type { CodeBlock, Container, Content, Item, MarkdownAlert, Piece, Prose, Table } from './document.js';
import { Inline, LINE_BREAK_TAG, type References } from './inline.js';
import { type ParsedBlocks, parseBlocks, unescapeText } from './parser.js';
import { withoutStartedTag, withoutTableHeader } from './unfinished.js';

const TASK = /^\[([ xX])\](?:\s+|$)/;
const ALERT = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n\s*|$)/i;
/** The kinds of HTML block that run to a closing string. The others run to a blank line. */
const HTML_OPENER = /^<(?:!--|\?|!\[CDATA\[|![a-z]|(?:script|pre|style|textarea)(?=[\s>]|$))/i;

/** What can no longer change, however the text goes on. */
export interface Finished {
  readonly checkpoint: Checkpoint;
  /** How much of the source, and how many of the pieces and definitions, lie before the checkpoint. */
  readonly length: number;
  readonly pieces: number;
  readonly definitions: number;
}

export interface Reading {
  readonly pieces: Piece[];
  readonly definitions: (readonly [label: string, address: string])[];
  readonly finished: Finished | undefined;
}

/** Reads the source that follows a checkpoint. Unless `isComplete`, more of it may follow. */
export function readBlocks(source: string, from: Checkpoint, references: References, isComplete: boolean): Reading {
  return new BlockReader(source, from, references, isComplete).read();
}

class BlockReader implements Reading {
  readonly pieces: Piece[] = [];
  readonly definitions: (readonly [string, string])[] = [];
  finished: Finished | undefined;

  private readonly from: Checkpoint;
  private readonly references: References;
  private readonly isComplete: boolean;
  private readonly text: string;
  private readonly preambleLength: number;
  private readonly parsed: ParsedBlocks;
  /** Where each line starts. A line has its line end if the next one is listed. */
  private readonly lineStarts = [0];
  /** The first line that is not wholly of the preamble. */
  private readonly firstLine: number;

  private path: readonly Container[] = [];
  /** The line on which each container of the path starts. */
  private readonly startLines: number[] = [];
  /** The next item of each open list. */
  private readonly lists: { list: object; number: number | undefined }[] = [];
  /** The last block that was read. */
  private last: { path: readonly Container[]; endLine: number };

  constructor(source: string, from: Checkpoint, references: References, isComplete: boolean) {
    const preamble = preambleOf(from);
    this.from = from;
    this.references = references;
    this.isComplete = isComplete;
    this.text = preamble + source;
    this.preambleLength = preamble.length;
    this.parsed = parseBlocks(this.text);
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
    this.firstLine = preamble.split('\n').length - 1;
    this.last = { path: from.path, endLine: this.firstLine };
  }

  read(): Reading {
    this.parsed.tokens.forEach((token, index) => {
      if (token.nesting < 0) this.close(token.type);
      else if (token.map) this.open(token, index, token.map[0], token.map[1]);
    });
    return this;
  }

  private open(token: Token, index: number, start: number, end: number): void {
    const { type } = token;
    const isPreamble = start < this.from.path.length;
    // The block that the preamble opens, if this is that one.
    const resumed = start === this.from.path.length ? this.from.open : undefined;
    if (type === 'bullet_list_open' || type === 'ordered_list_open') {
      const number = type === 'bullet_list_open' ? undefined : Number(token.attrGet('start') ?? 1);
      this.lists.push({ list: {}, number });
    } else if (type === 'blockquote_open' || type === 'list_item_open') {
      this.enter(isPreamble ? this.from.path[start] : this.containerOf(token, index), start);
    } else if (isPreamble) return;
    else if (type === 'paragraph_open' || type === 'heading_open') this.readProse(token, index, start, end, resumed);
    else if (type === 'fence' || type === 'code_block') this.readCode(token, index, start, end, resumed);
    else if (type === 'table_open') this.readTable(index, start, end, resumed);
    else if (type === 'html_block') this.readHtml(token.content, start, end, resumed);
    else if (type === 'reference_definition') this.readDefinition(token, index, start, end);
    else if (type === 'hr') {
      this.add({ kind: 'rule', block: { kind: 'rule' } }, start, end);
      this.finishLines(end);
    }
  }

  private containerOf(token: Token, index: number): Container {
    if (token.type === 'blockquote_open') return { kind: 'quote' };
    const indent = this.parsed.indents.get(index + 1)?.item ?? 2;
    return { kind: 'item', ...this.lists[this.lists.length - 1], delimiter: token.markup, indent };
  }

  private enter(container: Container, line: number): void {
    this.startLines[this.path.length] = line;
    this.path = [...this.path, container];
    if (container.kind !== 'item') return;
    const { list, number } = container;
    this.lists[this.lists.length - 1] = { list, number: number === undefined ? undefined : number + 1 };
  }

  private close(type: string): void {
    if (type.endsWith('_list_close')) this.lists.pop();
    if (type !== 'blockquote_close' && type !== 'list_item_close') return;
    const start = this.startLines[this.path.length - 1];
    if (this.continued < this.path.length) this.add(undefined, start, start + 1);
    this.path = this.path.slice(0, -1);
  }

  /** How many containers of the path the last block was in too. */
  private get continued(): number {
    let depth = 0;
    while (depth < this.path.length && this.path[depth] === this.last.path[depth]) depth++;
    return depth;
  }

  /** Without `content` it only notes the lines, except that a container always gets a row. */
  private add(content: Content | undefined, start: number, end: number, followsOn = false): void {
    const { path, continued } = this;
    if (content || continued < path.length) {
      const gap = !followsOn && this.wantsGap(continued < path.length ? this.startLines[continued] : start);
      this.pieces.push({ content: content ?? { kind: 'label', block: { kind: 'label' } }, path, continued, gap });
    }
    this.last = { path, endLine: end };
  }

  /** In a list, a gap goes where the source has one. So a blank line far down does not move the items above. */
  private wantsGap(start: number): boolean {
    const { path, continued, last } = this;
    const above = this.pieces.at(-1);
    if (!above && this.from.isTop) return false;
    if (isAlertTitle(above) && continued === above?.path.length) return false;
    const list = (path[continued] as Item | undefined)?.list;
    const isNextItem = list !== undefined && list === (last.path[continued] as Item | undefined)?.list;
    return isNextItem || path[continued - 1]?.kind === 'item' ? start > last.endLine : true;
  }

  private hasLineEnd(line: number): boolean {
    return line + 1 < this.lineStarts.length;
  }

  private lineAt(line: number): string {
    return this.text.slice(this.lineStarts[line], this.lineStarts[line + 1]);
  }

  private isBlank(line: number): boolean {
    return this.hasLineEnd(line) && /^[\s>]*$/.test(this.lineAt(line));
  }

  /** Puts a checkpoint before a line, once the line above is whole. */
  private finishLines(end: number, open?: OpenBlock): void {
    if (this.hasLineEnd(end - 1)) this.finishAt(this.lineStarts[end], open);
  }

  private finishAt(offset: number, open: OpenBlock | undefined): void {
    const { path, pieces, definitions } = this;
    // What follows a title has no gap above it, which a checkpoint would forget.
    if (isAlertTitle(pieces.at(-1))) return;
    this.finished = {
      checkpoint: { path, open, isTop: this.from.isTop && pieces.length === 0 },
      length: offset - this.preambleLength,
      pieces: pieces.length,
      definitions: definitions.length,
    };
  }

  private readProse(token: Token, index: number, start: number, end: number, resumed: OpenBlock | undefined): void {
    const level = token.type === 'heading_open' ? Number(token.tag[1]) : 0;
    const isUnderlined = level > 0 && token.markup[0] !== '#';
    let text = this.parsed.tokens[index + 1].content;
    if (resumed) text = text.slice(PARAGRAPH_OPENER.length);
    else if (level === 0) text = this.readLabel(text, start);

    // Only the last part of a long paragraph turns into a heading when it is underlined.
    const paragraph = (resumed?.block as Prose | undefined) ?? { kind: 'paragraph', level: 0 };
    let from = 0;
    let followsOn = resumed !== undefined;
    const addPart = (block: Prose, source: string, unfinished: boolean): void => {
      const inline = new Inline(source.trim() === '' ? '' : trimBlanks(source), this.references, unfinished);
      const joiner = followsOn ? (/^\s/.test(source) ? ' ' : '') : undefined;
      const isShown = inline.source !== '' || (level > 0 && !followsOn);
      this.add(isShown ? { kind: 'text', block, inline, joiner } : undefined, start, end, followsOn);
      followsOn = true;
    };
    if (level === 0 || isUnderlined) {
      for (let cut = findCut(text, 0); cut >= 0; cut = findCut(text, from)) {
        addPart(paragraph, text.slice(from, cut), false);
        from = cut;
      }
      const open = { block: paragraph, opener: PARAGRAPH_OPENER, count: 0 };
      if (from > 0) this.finishAt(this.offsetOf(text.slice(from), end - (isUnderlined ? 2 : 1)), open);
    }

    const isAtEnd = level === 0 ? (this.lineStarts[end] ?? Infinity) >= this.text.length : !this.hasLineEnd(start);
    const unfinished = isAtEnd && !this.isComplete;
    const rest = unfinished && level === 0 ? withoutTableHeader(text.slice(from)) : text.slice(from);
    addPart(level > 0 ? { kind: 'heading', level } : paragraph, rest, unfinished);

    // An underlined heading may yet be part of a link definition, and a line with a bar may be a table's header.
    if (isUnderlined ? this.isBlank(end) : this.hasLineEnd(end) || (level > 0 && !this.lineAt(start).includes('|'))) {
      this.finishLines(end);
    }
  }

  /** Takes a task's box or an alert's kind off the start of a container's first paragraph. */
  private readLabel(text: string, line: number): string {
    const container = this.path.at(-1);
    if (!container || this.continued === this.path.length) return text;
    const match = (container.kind === 'item' ? TASK : ALERT).exec(text);
    if (!match) return text;
    if (container.kind === 'item') container.checked = match[1] !== ' ';
    else {
      container.alert = match[1].toLowerCase() as MarkdownAlert;
      this.add({ kind: 'label', block: { kind: 'label' }, alert: container.alert }, line, line + 1);
    }
    return text.slice(match[0].length);
  }

  /** Where the rest of a paragraph starts in the source. Its lines have lost their margins, so it counts from an end. */
  private offsetOf(rest: string, lastLine: number): number {
    const lines = rest.split('\n');
    const line = lastLine - lines.length + 1;
    const source = this.lineAt(line);
    const length = lines.length > 1 ? source.length - 1 : trimBlanks(`.${source}`).length - 1;
    return this.lineStarts[line] + length - lines[0].length;
  }

  private readCode(token: Token, index: number, start: number, end: number, resumed: OpenBlock | undefined): void {
    const isFenced = token.type === 'fence';
    const language = /^[^\s{,:]*/.exec(unescapeText(token.info).trim())?.[0] ?? '';
    const block = (resumed?.block as CodeBlock | undefined) ?? { kind: 'code', language, lines: [] };
    const opener = isFenced ? `${' '.repeat(this.parsed.indents.get(index)?.block ?? 0)}${token.markup}\n` : '    x\n';
    const lines = linesOf(token.content).slice(resumed && !isFenced ? 1 : 0);
    const first = resumed || isFenced ? start + 1 : start;
    const isClosed = isFenced && (first + lines.length < end || this.hasLineEnd(end));
    let count = resumed?.count ?? 0;
    const addLine = (text: string, line: number): void => {
      block.lines[count] = text;
      this.add({ kind: 'code', block, index: count }, start, line + 1, count++ > 0);
    };
    lines.forEach((text, offset) => {
      addLine(text, first + offset);
      // An indented block takes a blank line only once more code follows, and its first line may be a table's header.
      const isSettled = isFenced || (text.trim() !== '' && (count > 1 || !text.includes('|')));
      if (isSettled) this.finishLines(first + offset + 1, { block, opener, count });
    });
    if (count === 0 && (isClosed || this.isComplete)) addLine('', start);
    this.add(undefined, start, end);
    if (isClosed) this.finishLines(end);
  }

  private readTable(index: number, start: number, end: number, resumed: OpenBlock | undefined): void {
    const rows: { line: number; cells: string[] }[] = [];
    const alignments: Alignment[] = [];
    for (let at = index; this.parsed.tokens[at].type !== 'table_close'; at++) {
      const token = this.parsed.tokens[at];
      // The header counts as being on the line of dashes below it.
      if (token.type === 'tr_open') rows.push({ line: start + rows.length + 1, cells: [] });
      else if (token.type === 'inline') rows[rows.length - 1].cells.push(token.content);
      else if (token.type === 'th_open') {
        alignments.push((token.attrGet('style')?.toString().split(':')[1] ?? 'left') as Alignment);
      }
    }
    const isResumed = resumed?.block.kind === 'table';
    const block: Table = isResumed ? resumed.block : { kind: 'table', alignments, rows: [], finishedRows: 0 };
    const opener = `${'|x'.repeat(alignments.length)}|\n${'|-'.repeat(alignments.length)}|\n`;
    let count = isResumed ? resumed.count : 0;
    for (const { line, cells } of isResumed ? rows.slice(1) : rows) {
      const unfinished = this.isComplete || this.hasLineEnd(line) ? -1 : cells.findLastIndex((cell) => cell !== '');
      block.rows[count] = cells.map((cell, column) => new Inline(cell, this.references, column === unfinished));
      this.add({ kind: 'row', block, index: count }, start, line + 1, count++ > 0);
      this.finishLines(line + 1, { block, opener, count });
    }
    block.rows.length = count;
    if (this.hasLineEnd(end)) this.finishLines(end);
  }

  private readHtml(content: string, start: number, end: number, resumed: OpenBlock | undefined): void {
    const block = resumed?.block.kind === 'html' ? resumed.block : ({ kind: 'html' } as const);
    const opener = `${HTML_OPENER.exec(content.trimStart())?.[0] ?? '<div'}\n`;
    let { count = 0, inComment = false } = resumed ?? {};
    linesOf(content).forEach((source, offset) => {
      if (resumed && offset === 0) return;
      const line = start + offset;
      const whole = (inComment ? '<!-- ' : '') + (this.hasLineEnd(line) ? source : withoutStartedTag(source));
      inComment = false;
      const bare = whole.replace(/<!--(?:-?>|.*?-->|(.*))/gs, (_, unclosed?: string) => {
        inComment = unclosed !== undefined;
        return '';
      });
      const text = bare.split(LINE_BREAK_TAG).join('\n').trimEnd();
      const isShown = text !== '' || bare === whole || LINE_BREAK_TAG.test(bare);
      this.add(isShown ? { kind: 'html', block, text } : undefined, start, line + 1, isShown && count++ > 0);
      if (line + 1 < end && this.hasLineEnd(line + 1) && count > 0) {
        this.finishLines(line + 1, { block, opener, count, inComment });
      }
    });
    if (this.hasLineEnd(end)) this.finishLines(end);
  }

  private readDefinition(token: Token, index: number, start: number, end: number): void {
    const label = token.meta?.label as string;
    this.definitions.push([label, this.parsed.references?.[label].href ?? '']);
    this.add(undefined, start, end);
    // Its title may be on the next line.
    const isFollowed = this.parsed.tokens[index + 1]?.type === token.type && this.hasLineEnd(end);
    // Read by itself, an indented one would be code.
    if ((isFollowed && !/^[^[]*( {4}|\t)/.test(this.lineAt(end))) || this.isBlank(end)) this.finishLines(end);
  }
}

const isAlertTitle = (piece: Piece | undefined): boolean => piece?.content.kind === 'label' && !!piece.content.alert;

function linesOf(content: string): string[] {
  const lines = content.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** `trim` would also take no-break spaces, which are text. */
function trimBlanks(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && ' \t\n'.includes(text[start])) start++;
  while (end > start && ' \t\n'.includes(text[end - 1])) end--;
  return text.slice(start, end);
}
