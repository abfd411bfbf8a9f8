// Runs a CodeMirror stream parser, a "mode", as a highlighter.
import type { StreamParser, StringStream } from '@codemirror/streamparser';
import type { Highlighter, SyntaxKind, SyntaxToken } from '../widgets/shared/highlight.js';
import { loadStringStream } from './code-libraries.cjs';

export type Mode<State = unknown> = StreamParser<State>;

const TAB_SIZE = 4;
const INDENT_UNIT = 2;
/** A mode may change its state without taking a character, but not for ever. */
const MOST_EMPTY_TOKENS = 10;
/** States are linked lists as deep as the code is nested. Below this depth they count as different. */
const DEEPEST_COMPARISON = 12;

/** The names that modes give to tokens, by the kind that each stands for. */
const NAMES: Readonly<Record<SyntaxKind, string>> = {
  keyword: 'keyword tag tagName modifier header heading',
  function: 'function builtin variableName.standard attribute attributeName qualifier meta macroName',
  string: 'string string-2 character regexp link url attributeValue quote',
  number: 'number atom bool null unit color escape',
  comment: 'comment',
  type: 'type typeName variable-3 className namespace',
  added: 'inserted',
  removed: 'deleted',
};
const IDENTIFIER = /^(variable|variableName|def|property|propertyName)\b/;
const CALL = /\s*\(/y;
const TYPE_NAME = /^[A-Z]\w*[a-z]/;

let kinds: Map<string, SyntaxKind> | undefined;
let Stream: typeof StringStream | undefined;

export function streamOf(text: string): StringStream {
  Stream ??= loadStringStream();
  return new Stream(text, TAB_SIZE, INDENT_UNIT);
}

export function startState<State>(mode: Mode<State>): State {
  return mode.startState?.(INDENT_UNIT) ?? ({} as State);
}

/** Modes change their state in place. Those without a `copyState` keep what they change at most one array deep. */
export function copyState<State>(mode: Mode<State>, state: State): State {
  if (mode.copyState) return mode.copyState(state);
  const copy = { ...state };
  for (const key in copy) {
    const value = copy[key];
    if (Array.isArray(value)) copy[key] = value.slice() as typeof value;
  }
  return copy;
}

/** `keys` is the kind of a property's name, in languages that are mostly names and values. */
export function toModeHighlighter(mode: Mode, keys?: SyntaxKind): Highlighter {
  return {
    highlightLine(line, before) {
      try {
        const state = before === undefined ? startState(mode) : copyState(mode, before);
        if (line === '') mode.blankLine?.(state, INDENT_UNIT);
        return { tokens: tokenize(mode, line, state, keys), state };
      } catch {
        // Modes are written for code that makes sense. A line that breaks one is shown plain.
        return { tokens: [], state: before };
      }
    },
    sameState: (a, b) => alike(a, b, DEEPEST_COMPARISON),
  };
}

function tokenize(mode: Mode, line: string, state: unknown, keys: SyntaxKind | undefined): SyntaxToken[] {
  const stream = streamOf(line);
  const tokens: { length: number; kind: SyntaxKind | undefined }[] = [];
  let empty = 0;
  while (!stream.eol()) {
    const start = stream.pos;
    stream.start = start;
    const name = mode.token(stream, state);
    if (stream.pos <= start) {
      stream.pos = start;
      if (++empty < MOST_EMPTY_TOKENS) continue;
      stream.pos++;
    }
    empty = 0;
    const kind = name ? kindOf(name, line, start, stream.pos, keys) : undefined;
    const last = tokens.at(-1);
    if (last && last.kind === kind) last.length += stream.pos - start;
    else tokens.push({ length: stream.pos - start, kind });
  }
  return tokens;
}

function kindOf(name: string, line: string, start: number, end: number, keys?: SyntaxKind): SyntaxKind | undefined {
  if (keys && /property|^def$/.test(name)) return keys;
  kinds ??= new Map(
    Object.entries(NAMES).flatMap(([kind, names]) => names.split(' ').map((one) => [one, kind as SyntaxKind] as const)),
  );
  const kind = kinds.get(name) ?? kinds.get(name.split(/[ .]/, 1)[0]);
  if (kind || !IDENTIFIER.test(name)) return kind;
  // Modes do not tell calls and classes from other names, but the way that they are written does.
  CALL.lastIndex = end;
  const isCall = CALL.test(line);
  if (isCall && line[start - 1] === '.') return 'function';
  return TYPE_NAME.test(line.slice(start, end)) ? 'type' : isCall ? 'function' : undefined;
}

function alike(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true;
  if (depth === 0 || typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  // A pattern has no keys to compare.
  if (a instanceof RegExp) return String(a) === String(b);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => alike(Reflect.get(a, key), Reflect.get(b, key), depth - 1))
  );
}
