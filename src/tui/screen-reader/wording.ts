// The words of screen reader mode. Parts of a line are joined by commas, at which speech pauses.
import type { Description } from '../../render/narrator.js';
import { withoutControls } from '../capture/printable.js';

/** Longer text is cut, so that one cell of data cannot keep a voice busy for minutes. */
const LONGEST_LINE = 4000;

export const READ_AGAIN = 'Ctrl+L reads the screen';

/** Text on one line. Its indent is kept, as that has a meaning in code. */
export function tidyLine(text: string): string {
  const line = withoutControls(text.slice(0, LONGEST_LINE).replaceAll('\t', '    ')).trimEnd();
  return text.length > LONGEST_LINE ? `${line.replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** Text on one line, with single blanks. */
export const tidy = (text: string): string => tidyLine(text).replace(/\s+/g, ' ').trim();

/** A title or label, without the dots that set its parts apart and the signs around it. */
export function tidyLabel(text: string): string {
  return tidy(text)
    .replace(/ [·•|] /g, ', ')
    .replace(/^[>›❯$/]$|[\s:>›❯]+$/g, '');
}

const ARROWS: Readonly<Record<string, string>> = { '↑': 'up', '↓': 'down', '←': 'left', '→': 'right' };

const SIGNS: Readonly<Record<string, string>> = {
  '?': 'question mark',
  '!': 'exclamation mark',
  '/': 'slash',
  '\\': 'backslash',
  '.': 'period',
  ',': 'comma',
  ':': 'colon',
  ';': 'semicolon',
  '-': 'minus',
  '+': 'plus',
  '<': 'less than',
  '>': 'greater than',
  '[': 'left bracket',
  ']': 'right bracket',
};

/** Names the signs among keys such as `?/f1` or `ctrl+/`. */
const nameSigns = (keys: string): string => keys.replace(/(?<=^|[+/]).(?=$|\/)/g, (key) => SIGNS[key] ?? key);

/** Voices skip arrows and punctuation, so `?: help` would be heard as `help`. */
export function tidyKeys(text: string): string {
  return text
    .replace(/\S+(?=: )/g, nameSigns)
    .replace(/[↑↓←→]+/g, (arrows) => [...arrows].map((arrow) => ARROWS[arrow]).join('/'))
    .replace(/ · /g, ', ');
}

export function sentence(...parts: readonly (string | false | undefined)[]): string {
  return parts
    .map((part) => tidy(part || ''))
    .filter((part) => part !== '')
    .reduce((line, part) => (line === '' ? part : `${line}${/[?!.:,…]$/.test(line) ? ' ' : ', '}${part}`), '');
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function sizeOf({ count, role, firstLine }: Description): string | undefined {
  if (count === undefined) return undefined;
  return count === 0 ? 'empty' : counted(count, firstLine !== undefined ? 'line' : role === 'table' ? 'row' : 'item');
}

/** What changes: `pears, 2 of 5`. */
export function valueLine(description: Description): string {
  const { value, detail, index, count } = description;
  if (index !== undefined && count)
    return `${sentence(tidy(value ?? '') || 'blank', detail)}, ${index + 1} of ${count}`;
  return sentence(
    value,
    detail,
    !(value && (count === 0 || description.firstLine !== undefined)) && sizeOf(description),
  );
}

/** The same for a widget without the focus, whose text is not on the current line. */
export function contentLine(description: Description): string {
  const { field, value } = description;
  return field && value === undefined && description.count === undefined
    ? field.text || 'empty'
    : valueLine(description);
}

export function errorLine(error: string | undefined, label?: string): string {
  return error ? tidy(`Error${label ? ` in ${label}` : ''}: ${error}`) : '';
}

/** All of it: `Fruit, list, pears, 2 of 5`. */
export function fullLine(description: Description): string {
  const { label, role, status, error } = description;
  return sentence(
    label,
    role !== label?.toLowerCase() && role,
    contentLine(description),
    ...(status ?? []),
    errorLine(error),
  );
}

/** What goes before a widget's items: `Fruit, list, 5 items`. */
export function headLine(description: Description): string {
  return sentence(description.label, description.role, sizeOf(description), ...(description.status ?? []));
}

/** What goes before the text of a field: `Name (my-app): `. */
export function fieldPrefix({ label, role, field }: Description, hint?: string): string {
  if (field?.isWholeLine) return '';
  const line = (field?.lineCount ?? 1) > 1 && `line ${(field?.line ?? 0) + 1}`;
  const isSecret = role === 'password' && !/password/i.test(label ?? '');
  const name =
    field?.label ?? sentence(label || (role === 'password' ? 'Password' : 'Edit'), isSecret && label && 'hidden', line);
  return hint ? `${name} (${tidy(hint)}): ` : `${name}${name.endsWith('?') ? '' : ':'} `;
}
