// What to hide at the end of a text that is still arriving, so that markup does not flash before it is complete.
import type { MarkdownIt, StateInline } from 'markdown-it';

const CONTAINER_MARKERS = /^(?:[\s>]|[-+*]\s|\d{1,9}[.)]\s)*/;
/** The start of a rule, underline, fence, table, list item, task box, alert or link definition. */
const BLOCK_MARKUP = /^(?:[-+*_=#~`|:\s]*|\d{1,9}[.)]?|\[[ x]?\]?|\[![a-z]*\]?|\[[^\]]+\]:)$/i;
const CLOSING_FENCE = /^[\s>]*(?:`+|~+)?$/;
/** The start of emphasis, of an escape, of an entity, of `<br>`, of a comment or of an address in angle brackets. */
const INLINE_MARKUP = /^(?:[*_~]*\\?|&#?\w{0,31}|<(?:!-?|br? ?\/?|[a-z]{1,6}(?::[^\s<>]*)?)?)$/i;
/** Numbers in brackets, such as `[1]` or `[2][3]`, which more often keep their brackets than become a link. */
const CITATION = /^(?:\[\^?\d[\d, -]{0,16}\])*(?:\[\^?(?:\d[\d, -]{0,16})?)?$/;
/** The first cell of a header that starts with no bar. Where a cell is longer than a title, the line is prose. */
const FIRST_TITLE = /^(?:[^|`\\]|\\.|`[^`]*`){1,30}(?=(?:\|[^|]{0,30})+$)/;
const LOOK_BACK = 512;

/** What to show of the last line, which has no line end yet: not what may turn out to be markup. */
export function withoutStartedBlock(line: string, place: 'code' | 'after-blank' | 'after-text'): string {
  if (place === 'code') return CLOSING_FENCE.test(line.trimEnd()) ? '' : line;
  if (!BLOCK_MARKUP.test(line.replace(CONTAINER_MARKERS, '').trimEnd())) return line;
  // A number that starts a block shows where its list marker would, and then stays.
  return (place === 'after-blank' && /^\d+(?:\.(?=\s|$)|$)/.exec(line)?.[0]) || '';
}

/** A paragraph up to the first bar of its last line, if that may be the header of a table whose second line is to come. */
export function withoutTableHeader(paragraph: string): string {
  const start = paragraph.lastIndexOf('\n') + 1;
  const line = paragraph.slice(start).trimStart();
  const shown = line.startsWith('|') ? '' : FIRST_TITLE.exec(line)?.[0];
  return shown === undefined ? paragraph : (paragraph.slice(0, start) + shown).trimEnd();
}

/** A line of HTML without a comment or `<br>` that has only begun. */
export function withoutStartedTag(line: string): string {
  return line.replace(/<(?:!-?|br? ?\/?)?$/i, '');
}

/** Adds the inline rules. They act only on a parse whose `env.unfinished` is set. */
export function hideUnfinishedMarkup(md: MarkdownIt): void {
  md.inline.ruler.before('text', 'unfinished_end', whenUnfinished(skipStartedMarkup));
  md.inline.ruler.before('backticks', 'unfinished_code', whenUnfinished(readOpenCode));
  md.inline.ruler.after('image', 'unfinished_link', whenUnfinished(readOpenLink));
  md.inline.ruler2.after('emphasis', 'unfinished_emphasis', applyOpenEmphasis);
}

function whenUnfinished(rule: (state: StateInline) => boolean): (state: StateInline, silent: boolean) => boolean {
  return (state, silent) => state.env.unfinished === true && !silent && state.level === 0 && rule(state);
}

function skipStartedMarkup(state: StateInline): boolean {
  const { src, pos, posMax } = state;
  if (!'*_~\\&<!'.includes(src[pos])) return false;
  const isComment = src.startsWith('<!--', pos) && src.lastIndexOf('-->') < pos + 2;
  const isImage = src[pos] === '!' && pos + 1 === posMax && /\s/.test(src[pos - 1] ?? ' ');
  if (!isComment && !isImage && !(posMax - pos <= LOOK_BACK && INLINE_MARKUP.test(src.slice(pos)))) return false;
  state.pos = posMax;
  return true;
}

function readOpenCode(state: StateInline): boolean {
  const { src, pos } = state;
  if (src[pos] !== '`') return false;
  const runs = /`+/g;
  runs.lastIndex = pos;
  const [opener] = runs.exec(src) as RegExpExecArray;
  let end = src.length;
  for (let run = runs.exec(src); run; run = runs.exec(src)) {
    if (run[0] === opener) return false;
    if (runs.lastIndex === src.length) end = run.index;
  }
  // In a table, a last backslash may be about to escape a bar.
  if (end === src.length && src.endsWith('\\')) end--;
  state.push('code_inline', 'code', 0).content = src.slice(pos + opener.length, end).trim();
  state.pos = state.posMax;
  return true;
}

/** Shows the text of a link whose address is not complete, and nothing of its brackets. */
function readOpenLink(state: StateInline): boolean {
  const { src, pos, posMax } = state;
  const bracket = src[pos] === '!' ? pos + 1 : pos;
  // A bracket right after a word is an index, as in `items[0]`.
  if (src[bracket] !== '[' || /\w/.test(src[pos - 1] ?? '')) return false;
  if (posMax - pos <= LOOK_BACK && CITATION.test(src.slice(pos))) {
    state.pos = posMax;
    return true;
  }
  const labelEnd = state.md.helpers.parseLinkLabel(state, bracket);
  if (labelEnd < 0) {
    state.pos = bracket + 1;
    return true;
  }
  if (!/^(?:\((?:[^()]|\([^()]*\))*(?:\([^()]*)?|\[[^\]]*)?$/.test(src.slice(labelEnd + 1, labelEnd + 4096)))
    return false;
  state.push('link_open', 'a', 1);
  Object.assign(state, { pos: bracket + 1, posMax: labelEnd });
  state.md.inline.tokenize(state);
  state.push('link_close', 'a', -1);
  Object.assign(state, { pos: posMax, posMax });
  return true;
}

/** Lets emphasis that has been opened run to the end of the text. */
function applyOpenEmphasis({ env, delimiters, tokens }: StateInline): void {
  if (env.unfinished !== true) return;
  for (const { open, close, end, length = 0, token: index } of delimiters) {
    const token = tokens[index];
    // A single star inside a word is more often a product, as in `2*3`.
    if (!open || end >= 0 || token.type !== 'text' || token.content === '' || (close && length === 1)) continue;
    if (token.content === '~~') token.type = 's_open';
    else token.type = length === 1 ? 'em_open' : 'strong_open';
    token.content = '';
  }
}
