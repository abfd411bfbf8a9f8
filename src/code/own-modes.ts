// Modes for common languages that the library has none for, or none that can be fixed.
import type { StringStream } from '@codemirror/streamparser';
import { modes } from './code-libraries.cjs';
import { shell } from './corrected-modes.js';
import { copyState, type Mode, startState } from './mode.js';

const words = (list: string): Record<string, boolean> =>
  Object.fromEntries(list.split(' ').map((word) => [word, true]));

interface HtmlState {
  readonly markup: unknown;
  /** The name of the tag that was read last, in lower case. */
  tag: string;
  /** Inside `<script>` or `<style>`, its language and the state of that. */
  inner: { readonly mode: Mode; readonly state: unknown } | undefined;
}

/** HTML with its scripts and styles. */
export function html(): Mode<HtmlState> {
  const markup = modes.xml().html;
  return {
    startState: () => ({ markup: startState(markup), tag: '', inner: undefined }),
    copyState: ({ markup: outer, tag, inner }) => ({
      markup: copyState(markup, outer),
      tag,
      inner: inner && { mode: inner.mode, state: copyState(inner.mode, inner.state) },
    }),
    token(stream, state) {
      const { inner } = state;
      if (inner) {
        const end = stream.string.slice(stream.pos).search(/<\/(?:script|style)\b/i);
        if (end !== 0) {
          const limit = end < 0 ? stream.string.length : stream.pos + end;
          const name = inner.mode.token(stream, inner.state);
          stream.pos = Math.min(stream.pos, limit);
          return name;
        }
        state.inner = undefined;
      }
      const name = markup.token(stream, state.markup);
      if (name === 'tag' && stream.string[stream.start - 1] === '<') state.tag = stream.current().toLowerCase();
      if (name === 'angleBracket' && stream.current().endsWith('>')) {
        const opens = stream.current() === '>' ? state.tag : '';
        const mode = opens === 'script' ? modes.javascript().javascript : opens === 'style' && modes.css().css;
        if (mode) state.inner = { mode, state: startState(mode) };
        state.tag = '';
      }
      return name;
    },
  };
}

/** What stands outside `<?php` and `?>` is plain. A text that does not start with a tag is taken to be inside. */
export function php(): Mode<{ code: unknown; isOutside: boolean | undefined }> {
  const mode = phpCode();
  return {
    startState: () => ({ code: startState(mode), isOutside: undefined }),
    copyState: ({ code, isOutside }) => ({ code: copyState(mode, code), isOutside }),
    token(stream, state) {
      state.isOutside ??= /^\s*</.test(stream.string);
      if (state.isOutside && stream.match(/^(?:(?!<\?).)+/s)) return null;
      const name = mode.token(stream, state.code);
      state.isOutside = name === 'meta' && stream.current() === '?>';
      return name;
    },
  };
}

function phpCode(): Mode {
  return modes.clike().clike({
    name: 'php',
    keywords: words(
      'abstract and as break case catch class clone const continue declare default do echo else elseif enum extends ' +
        'final finally fn for foreach function global if implements include include_once instanceof interface match ' +
        'namespace new or print private protected public readonly require require_once return static switch throw ' +
        'trait try use var while xor yield',
    ),
    types: words('array bool callable float int iterable mixed never object self string void'),
    atoms: words('true false null TRUE FALSE NULL'),
    multiLineStrings: true,
    hooks: {
      $: (stream: StringStream) => stream.eatWhile(/\w/) && 'variable',
      '#': (stream: StringStream) => (stream.match(/^\[.*?\]/) ? 'meta' : stream.match(/^.*/) && 'comment'),
      '<': (stream: StringStream) => (stream.match(/^\?(?:php|=)/) ? 'meta' : false),
      '?': (stream: StringStream) => (stream.eat('>') ? 'meta' : false),
    },
  });
}

/** Commands after a prompt, and between them their output, which is plain. */
export function shellSession(): Mode<{ command: unknown }> {
  const mode = shell();
  return {
    token(stream, state) {
      if (!stream.sol()) return mode.token(stream, state.command);
      state.command = startState(mode);
      if (stream.match(/^[$%❯] /)) return 'comment';
      stream.skipToEnd();
      return null;
    },
  };
}

const YAML_KEY = /^(?:"[^"]*"|'[^']*'|[^\s"'#,[\]{}](?:[^\s:,[\]{}]|:(?=\S)| +(?=[^\s#:]))*)(?= *:(?:\s|$))/;
const YAML_CONSTANT = /^(?:true|false|null|~|[-+]?(?:0[xo][\da-f]+|\d+(?:\.\d+)?(?:e[-+]?\d+)?))$/i;

/** `textUnder` is the indent that the lines of a `|` or `>` text go beyond. `depth` counts open brackets. */
export const yaml: Mode<{ textUnder: number; indent: number; depth: number }> = {
  startState: () => ({ textUnder: Infinity, indent: 0, depth: 0 }),
  token(stream, state) {
    if (stream.sol()) {
      const indent = stream.string.search(/\S/);
      if (indent < 0 || indent > state.textUnder) {
        stream.skipToEnd();
        return 'string';
      }
      Object.assign(state, { textUnder: Infinity, indent });
    }
    if (stream.eatSpace() || stream.match(/^(?:---|[-?:])(?=\s|$)|^,/)) return null;
    if (stream.match(/^#.*/)) return 'comment';
    if (stream.match(/^[&*!][^\s,\]}]+/)) return 'type';
    if (stream.match(YAML_KEY)) {
      state.indent = stream.start;
      return 'property';
    }
    if (stream.match(/^[|>][-+\d]*(?=\s*$|\s+#)/)) state.textUnder = state.indent;
    else if (stream.match(/^[[{]/)) state.depth++;
    else if (stream.match(/^[\]}]/)) state.depth = Math.max(0, state.depth - 1);
    else if (stream.match(/^(?:"(?:\\.|[^"\\])*"?|'(?:''|[^'])*'?)/)) return 'string';
    else if (stream.match(state.depth > 0 ? /^[^\s,\]}]+(?: +[^\s#,\]}]+)*/ : /^\S+(?: +[^\s#]\S*)*/)) {
      return YAML_CONSTANT.test(stream.current()) ? 'number' : 'string';
    }
    return null;
  },
};

export const markdown: Mode<{ fence: string | undefined }> = {
  startState: () => ({ fence: undefined }),
  token(stream, state) {
    if (stream.sol()) {
      const fence = /^\s*(`{3,}|~{3,})/.exec(stream.string)?.[1];
      if (fence !== undefined || state.fence !== undefined) {
        if (state.fence === undefined) state.fence = fence;
        else if (fence?.startsWith(state.fence)) state.fence = undefined;
        stream.skipToEnd();
        return 'string';
      }
      if (stream.match(/^ {0,3}#{1,6}(?:\s.*|$)/)) return 'heading';
      if (stream.match(/^\s*>.*/)) return 'comment';
      if (stream.match(/^\s*(?:[-+*]|\d{1,9}[.)])(?=\s)/)) return 'number';
    }
    if (stream.match(/^`[^`]+`/)) return 'string';
    if (stream.match(/^\*\*[^*]+\*\*/)) return 'type';
    if (stream.match(/^!?\[[^[\]]*\]\([^()]*\)/)) return 'function';
    stream.next();
    stream.eatWhile(/[^`*[!]/);
    return null;
  },
};

export const patch: Mode = {
  token(stream) {
    stream.skipToEnd();
    const line = stream.string;
    if (/^(?:diff |index |--- |\+\+\+ )/.test(line)) return 'heading';
    if (line.startsWith('@@')) return 'type';
    return line[0] === '+' ? 'inserted' : line[0] === '-' ? 'deleted' : null;
  },
};
