// The library's modes, with their mistakes in everyday code put right.
import type { StringStream } from '@codemirror/streamparser';
import { modes } from './code-libraries.cjs';
import type { Mode } from './mode.js';

/** A mode whose tokens get another name. `rename` may also shorten a token. */
function renamed(mode: Mode, rename: (name: string | null, stream: StringStream) => string | null): Mode {
  return { ...mode, token: (stream, state) => rename(mode.token(stream, state), stream) };
}

/** Newer keywords are still allowed as names, so they count only before another word. */
function withKeywords(mode: Mode, words: readonly string[]): Mode {
  return renamed(mode, (name, stream) =>
    name?.startsWith('variable') && words.includes(stream.current()) && stream.match(/^ +[\w{]/, false)
      ? 'keyword'
      : name,
  );
}

/** The mode does not know `import type`, and loses its way in the rest of such a line. */
export function script(language: 'javascript' | 'typescript'): Mode {
  const mode = withKeywords(modes.javascript()[language], ['satisfies', 'using', 'accessor', 'override']);
  return {
    ...mode,
    token(stream, state) {
      const isImport = /^\s*(?:import|export)\b/.test(stream.string);
      return isImport && stream.match(/^type(?=\s*[{*]|\s+\w+\s*(?:[,}]|from\b|as\b))/)
        ? 'keyword'
        : mode.token(stream, state);
    },
  };
}

export function java(): Mode {
  return withKeywords(modes.clike().java, ['record', 'sealed', 'permits', 'yield']);
}

/** The mode takes every dot for a number. */
export function go(): Mode {
  return renamed(modes.go().go, (name, stream) => (name === 'number' && !/\d/.test(stream.current()) ? null : name));
}

/** The mode names types as it does constants. */
export function rust(): Mode {
  return renamed(modes.rust().rust, (name) => (name === 'atom' ? 'type' : name));
}

/** A `#` inside a word, as in an address, starts no comment. */
export function shell(): Mode {
  return renamed(modes.shell().shell, (name, stream) => {
    if (name !== 'comment' || /[\s;&|()]/.test(stream.string[stream.start - 1] ?? ' ')) return name;
    stream.pos = stream.start + 1;
    return null;
  });
}
