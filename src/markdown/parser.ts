// markdown-it, set up for GitHub's Markdown and for text that is still arriving.
import type { Env, MarkdownIt, StateBlock, Token } from 'markdown-it';
import { loadMarkdownIt } from './markdown-library.cjs';
import { hideUnfinishedMarkup } from './unfinished.js';

/** A quote counts as one level and a list as two. Deeper markers are shown as text. */
const DEEPEST_LEVEL = 40;
const CONTAINER_MARKER = /^(?:>|(?:[-+*]|\d{1,9}[.)])(?:\s|$))/;
const FOOTNOTE = /\[\^[^\s\]]{1,99}\]:/y;
const CJK = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\uff01-\uff60]/u;

/** The indents that were in force where a block starts. Tokens do not keep them, but resuming a parse needs them. */
export interface Indents {
  /** The columns from the outside of the nearest list item to its content. */
  readonly item: number;
  /** The columns before the block, inside its container. */
  readonly block: number;
}

/** The blocks of a text. Their inline content is not parsed yet. */
export interface ParsedBlocks {
  readonly tokens: Token[];
  /** By the index of each block's first token. */
  readonly indents: Map<number, Indents>;
  readonly references: Env['references'];
}

let shared: MarkdownIt | undefined;

export function parseBlocks(source: string): ParsedBlocks {
  const md = parser();
  const tokens: Token[] = [];
  const env = { indents: new Map<number, Indents>(), references: Object.create(null) };
  md.block.parse(source, md, env, tokens);
  return { tokens, ...env };
}

/** With `unfinished`, the text may go on, and markup that is open at its end is hidden. */
export function parseInline(source: string, references: Env['references'], unfinished: boolean): Token[] {
  return parser().parseInline(source, { references, unfinished })[0]?.children ?? [];
}

/** Resolves backslashes and entities. */
export function unescapeText(text: string): string {
  return parser().utils.unescapeAll(text);
}

function parser(): MarkdownIt {
  if (shared) return shared;
  const md = new (loadMarkdownIt())({ html: true, linkify: true, maxNesting: DEEPEST_LEVEL + 4 });
  // Every link is parsed as one. Whether it can be followed is decided when it is drawn.
  md.validateLink = () => true;
  md.block.ruler.before('table', 'start_block', startBlock);
  md.block.ruler.before('reference', 'footnote', readFootnote, { alt: ['paragraph'] });
  linkBareAddresses(md);
  allowEmphasisInCjk(md);
  hideUnfinishedMarkup(md);
  shared = md;
  return md;
}

/** Runs first at each block. markdown-it would drop what is nested too deep, so this makes it a paragraph. */
function startBlock(state: StateBlock, line: number, endLine: number): boolean {
  const block = state.sCount[line] - state.blkIndent;
  (state.env.indents as Map<number, Indents>).set(state.tokens.length, {
    item: state.blkIndent - state.listIndent,
    block,
  });
  if (state.level < DEEPEST_LEVEL || block >= 4) return false;
  const start = state.bMarks[line] + state.tShift[line];
  if (!CONTAINER_MARKER.test(state.src.slice(start, start + 11))) return false;
  return readParagraph(state, line, endLine);
}

/** `[^1]: Smith` would pass for a link definition, which is not shown. So each footnote is a paragraph. */
function readFootnote(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  FOOTNOTE.lastIndex = state.bMarks[line] + state.tShift[line];
  return FOOTNOTE.test(state.src) && (silent || readParagraph(state, line, endLine));
}

function readParagraph(state: StateBlock, line: number, endLine: number): boolean {
  const rules = state.md.block.ruler.getRules('');
  return rules[rules.length - 1](state, line, endLine, false);
}

/** As on GitHub, an address needs a scheme or `www.`, so that `main.py` and `// comment` stay text. */
function linkBareAddresses({ linkify }: MarkdownIt): void {
  linkify.set({ fuzzyLink: false });
  linkify.add('//', null);
  linkify.add('www.', {
    validate: (text, at) => Math.max(0, linkify.testSchemaAt(`//${text.slice(at, at + 2048)}`, 'http:', 0) - 2),
    normalize(match) {
      match.url = `http://${match.url}`;
    },
  });
}

/** CommonMark wants a space between `**注意。**` and the next word, which these scripts do not write. */
function allowEmphasisInCjk(md: MarkdownIt): void {
  md.inline.State = class extends md.inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const scanned = super.scanDelims(start, canSplitWord);
      const before = this.src[start - 1] ?? ' ';
      const after = start + scanned.length < this.posMax ? this.src[start + scanned.length] : ' ';
      const isBetweenCjk = !/\s/.test(before + after) && CJK.test(before + after);
      return canSplitWord && isBetweenCjk ? { ...scanned, can_open: true, can_close: true } : scanned;
    }
  };
}
