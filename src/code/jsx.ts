// JSX inside a JavaScript or TypeScript mode, which by itself reads `</p>` as a pattern and "it's" as a string.
import type { StringStream } from '@codemirror/streamparser';
import { copyState, type Mode, startState, streamOf } from './mode.js';

interface ScriptState {
  /** The mode's current scanner. It is another one inside a string or a comment. */
  readonly tokenize: unknown;
}

interface Script {
  readonly kind: 'script';
  state: ScriptState;
  /** The braces that are open. At 0, a closing one ends an expression inside an element. */
  braces: number;
  /** Whether an expression can start here, so that `<` opens an element. */
  expectsValue: boolean;
}

interface Markup {
  /** Inside `<a …>`, inside `</a>`, or between the two. */
  kind: 'opening' | 'closing' | 'children';
  named: boolean;
  /** What ends the quoted value or the comment that is open. */
  until: string | undefined;
}

/** From the outermost script to what is being read. */
interface JsxState {
  readonly stack: (Script | Markup)[];
}

/** Not `<T,>` or `<T extends U>`, which start a generic function. */
const ELEMENT = /^<(?:>|(?![\w$]+\s*(?:,|extends\s))[A-Za-z_$])/;
const BEFORE_VALUE = /^(?:[([{,;:?]|=>|.*[=&|?]|return|yield|await|default|else|case)$/;

export function withJsx(mode: Mode): Mode<JsxState> {
  const base = (startState(mode) as ScriptState).tokenize;
  const script = (): Script => ({
    kind: 'script',
    state: startState(mode) as ScriptState,
    braces: 0,
    expectsValue: true,
  });
  const feed = (level: Script, text: string): unknown => mode.token(streamOf(text), level.state);

  function openTag(stream: StringStream, { stack }: JsxState): string {
    stream.next();
    stack.push({ kind: 'opening', named: false, until: undefined });
    return 'tag';
  }

  function openExpression(stream: StringStream, { stack }: JsxState): null {
    stream.next();
    const level = script();
    // Inside brackets, `{` starts an object and not a block.
    feed(level, '(');
    stack.push(level);
    return null;
  }

  function closeElement({ stack }: JsxState): string {
    stack.pop();
    const outer = stack[stack.length - 1];
    if (outer.kind === 'script') {
      // To the script, the whole element was one value.
      feed(outer, '0');
      outer.expectsValue = false;
    }
    return 'tag';
  }

  function readScript(stream: StringStream, state: JsxState, level: Script): string | null {
    if (level.state.tokenize === base) {
      if (level.expectsValue && stream.match(ELEMENT, false)) return openTag(stream, state);
      if (level.braces === 0 && state.stack.length > 1 && stream.eat('}')) {
        state.stack.pop();
        return null;
      }
    }
    const name = mode.token(stream, level.state);
    const text = stream.current();
    if (name === 'comment' || text.trim() === '') return name;
    const isText = name?.startsWith('string') === true;
    if (isText ? text.endsWith('${') : text === '{') level.braces++;
    else if (text === '}' && name !== 'string') level.braces--;
    level.expectsValue = isText ? text.endsWith('${') : BEFORE_VALUE.test(text);
    return name;
  }

  function readTag(stream: StringStream, state: JsxState, level: Markup): string | null {
    if (level.until === undefined) {
      if (stream.eatSpace()) return null;
      if (stream.match('/>')) return closeElement(state);
      if (stream.eat('>')) {
        if (level.kind === 'closing') return closeElement(state);
        level.kind = 'children';
        return 'tag';
      }
      if (stream.peek() === '{') return openExpression(stream, state);
      if (stream.match(/^\/\/.*/)) return 'comment';
      // Type arguments, as in `<List<Row> />`.
      if (stream.match(/^<[^<>]*>/)) return 'type';
      if (stream.match(/^[\p{L}\p{N}_$.:-]+/u)) {
        const name = level.named ? 'attribute' : /^[A-Z]/.test(stream.current()) ? 'type' : 'tag';
        level.named = true;
        return name;
      }
      const opener = stream.match('/*') ? '*/' : (stream.next() as string);
      if (!['"', "'", '*/'].includes(opener)) return null;
      level.until = opener;
    }
    const { until } = level;
    if (stream.skipTo(until)) {
      stream.pos += until.length;
      level.until = undefined;
    } else {
      stream.skipToEnd();
    }
    return until === '*/' ? 'comment' : 'string';
  }

  function readChildren(stream: StringStream, state: JsxState, level: Markup): string | null {
    if (stream.match('</')) {
      Object.assign(level, { kind: 'closing', named: false });
      return 'tag';
    }
    if (stream.peek() === '<') return openTag(stream, state);
    if (stream.peek() === '{') return openExpression(stream, state);
    stream.eatWhile(/[^<{]/);
    return null;
  }

  return {
    startState: () => ({ stack: [script()] }),
    copyState: ({ stack }) => ({
      stack: stack.map((level) =>
        level.kind === 'script' ? { ...level, state: copyState(mode, level.state) as ScriptState } : { ...level },
      ),
    }),
    token(stream, state) {
      const level = state.stack[state.stack.length - 1];
      if (level.kind === 'script') return readScript(stream, state, level);
      return level.kind === 'children' ? readChildren(stream, state, level) : readTag(stream, state, level);
    },
  };
}
