// The text inside a block, parsed on first use into runs that do not depend on a theme or a width.
import type { Token } from 'markdown-it';
import { parseInline } from './parser.js';

export const STRONG = 1;
export const EMPHASIS = 2;
export const STRUCK = 4;
export const CODE = 8;
export const LINK = 16;
export const IMAGE = 32;
export const HTML = 64;
/** The address after a link, which shows only on request. */
export const ADDRESS = 128;

/** A stretch of text with the same marks. */
export interface Run {
  readonly text: string;
  readonly marks: number;
  readonly address: string | undefined;
}

/** The runs between two hard breaks. */
export type RunLine = readonly Run[];

/** A paragraph, heading or cell with no place to cut it is shown as it was written once it is this long. */
const LONGEST_PARSED = 200_000;
const MARKS: Readonly<Record<string, number>> = { strong: STRONG, em: EMPHASIS, s: STRUCK };
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff01-\uff60]/u;

export const LINE_BREAK_TAG = /<br\s*\/?>/i;

/** The link definitions of a document. One may come after the links that use it. */
export class References {
  /** Goes up when a label that was looked for in vain gets its definition. */
  version = 0;
  private readonly addresses = new Map<string, string>();
  private readonly missed = new Set<string>();

  define(label: string, address: string): void {
    if (this.addresses.has(label)) return;
    this.addresses.set(label, address);
    if (this.missed.delete(label)) this.version++;
  }

  /** The definitions as markdown-it reads them. `onMiss` is called for a label that has none. */
  lookUp(onMiss: () => void): Record<string, { href: string; title: string }> {
    const get = (_: object, label: string) => {
      const href = this.addresses.get(label);
      if (href !== undefined) return { href, title: '' };
      this.missed.add(label);
      onMiss();
      return undefined;
    };
    return new Proxy({}, { get });
  }
}

export class Inline {
  readonly source: string;
  private readonly references: References;
  private readonly unfinished: boolean;
  private parsed: RunLine[] | undefined;
  /** The version of the references that lacked one of its labels. */
  private missedIn: number | undefined;

  constructor(source: string, references: References, unfinished = false) {
    this.source = source;
    this.references = references;
    this.unfinished = unfinished;
  }

  /** Whether a definition that is still to come could turn some of it into a link. */
  get awaitsDefinition(): boolean {
    if (!this.source.includes(']')) return false;
    this.parse();
    return this.missedIn !== undefined;
  }

  lines(withAddresses: boolean): readonly RunLine[] {
    const lines = this.parse();
    return withAddresses || !this.source.includes(']')
      ? lines
      : lines.map((runs) => runs.filter(({ marks }) => !(marks & ADDRESS)));
  }

  toString(): string {
    return this.lines(false).map(textOf).join('\n');
  }

  private parse(): readonly RunLine[] {
    const { source, references } = this;
    if (this.parsed && (this.missedIn ?? references.version) === references.version) return this.parsed;
    this.missedIn = undefined;
    const builder = new RunBuilder();
    if (source.length > LONGEST_PARSED) builder.add(source, 0);
    else {
      const known = references.lookUp(() => {
        this.missedIn = references.version;
      });
      builder.read(parseInline(source, known, this.unfinished), 0);
    }
    this.parsed = builder.lines;
    return this.parsed;
  }
}

export function textOf(runs: RunLine): string {
  let text = '';
  for (const run of runs) text += run.text;
  return text;
}

class RunBuilder {
  readonly lines: Run[][] = [[]];
  /** How many times each mark is open, by its bit. */
  private readonly open: Record<number, number> = { [STRONG]: 0, [EMPHASIS]: 0, [STRUCK]: 0 };
  private address: string | undefined;

  read(tokens: readonly Token[], outer: number): void {
    const outerAddress = this.address;
    let link: Token | undefined;
    tokens.forEach((token, index) => {
      const { type, content } = token;
      const marks = outer | (link ? LINK : 0);
      if (type === 'text' || type === 'text_special') this.add(content, marks);
      else if (type === 'code_inline') this.add(content, marks | CODE);
      else if (type === 'softbreak') this.addSoftBreak(tokens[index + 1]?.content[0] ?? '', marks);
      else if (type === 'hardbreak') this.lines.push([]);
      else if (type === 'html_inline') this.addHtml(content, marks, tokens[index + 1]);
      else if (type === 'image') this.addImage(token, marks);
      else if (type === 'link_open') {
        link = token;
        this.address = token.attrGet('href')?.toString();
      } else if (type === 'link_close') {
        const isEmpty = tokens[index - 1] === link;
        if (isEmpty) this.add(this.address ?? '', marks);
        else if (link?.info !== 'auto' && tokens[index - 1].content !== this.address) this.addAddress();
        link = undefined;
        this.address = outerAddress;
      } else {
        const [name, side] = type.split('_');
        if (name in MARKS) this.open[MARKS[name]] += side === 'open' ? 1 : -1;
      }
    });
  }

  add(text: string, marks: number): void {
    if (text === '') return;
    const { open, address } = this;
    const all = marks | (open[STRONG] && STRONG) | (open[EMPHASIS] && EMPHASIS) | (open[STRUCK] && STRUCK);
    this.lines[this.lines.length - 1].push({ text: text.replace(/[\t\n]/g, ' '), marks: all, address });
  }

  /** Chinese and Japanese have no spaces, so a line end between their characters is not one. */
  private addSoftBreak(next: string, marks: number): void {
    const previous = this.lines.at(-1)?.at(-1)?.text.at(-1);
    if (previous !== undefined && !(UNSPACED.test(previous) && UNSPACED.test(next))) this.add(' ', marks);
  }

  private addHtml(html: string, marks: number, next: Token | undefined): void {
    if (html.startsWith('<!--')) return;
    if (LINE_BREAK_TAG.exec(html)?.index !== 0) this.add(html, marks | HTML);
    else if (next && next.type !== 'hardbreak') this.lines.push([]);
  }

  /** An image is its text, linked to its address unless it stands in a link. */
  private addImage(image: Token, marks: number): void {
    const outerAddress = this.address;
    const isLinked = (marks & (LINK | IMAGE)) !== 0;
    const source = image.attrGet('src')?.toString() ?? '';
    if (!isLinked) this.address = source;
    if (image.children?.length) this.read(image.children, marks | IMAGE);
    else this.add('image', marks | IMAGE);
    if (!isLinked) this.addAddress();
    this.address = outerAddress;
  }

  private addAddress(): void {
    const { address } = this;
    if (!address || address.startsWith('data:')) return;
    this.lines[this.lines.length - 1].push({ text: ` (${address})`, marks: ADDRESS, address: undefined });
  }
}
