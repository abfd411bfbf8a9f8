import { checkText, refuse } from '../base/validate.js';
import type { Highlighter, SyntaxKind } from '../widgets/shared/highlight.js';
import { modes } from './code-libraries.cjs';
import { go, java, rust, script, shell } from './corrected-modes.js';
import { withJsx } from './jsx.js';
import { type Mode, toModeHighlighter } from './mode.js';
import { html, markdown, patch, php, shellSession, yaml } from './own-modes.js';

/** A mode from `@codemirror/legacy-modes`, or any other CodeMirror stream parser. */
export interface CodeMirrorMode {
  /** Reads one token, and gives its name. */
  token(stream: never, state: never): string | null;
}

/** Each language's names, aliases, extensions and file names, in lower case, and the kind of its keys. */
const BUILT_IN: readonly (readonly [names: string, load: () => CodeMirrorMode, keys?: SyntaxKind])[] = [
  ['typescript ts mts cts', () => script('typescript')],
  ['tsx typescriptreact', () => withJsx(script('typescript'))],
  ['javascript js mjs cjs jsx node javascriptreact', () => withJsx(script('javascript'))],
  ['json jsonc json5 jsonl ndjson webmanifest', () => modes.javascript().json, 'function'],
  ['python py pyi pyw python3 py3', () => modes.python().python],
  ['rust rs', rust],
  ['go golang', go],
  ['c h', () => modes.clike().c],
  ['cpp c++ cc cxx hpp hh hxx', () => modes.clike().cpp],
  ['csharp c# cs', () => modes.clike().csharp],
  ['java', java],
  ['kotlin kt kts', () => modes.clike().kotlin],
  ['scala sc', () => modes.clike().scala],
  ['dart', () => modes.clike().dart],
  ['objective-c objectivec objc', () => modes.clike().objectiveC],
  ['swift', () => modes.swift().swift],
  ['ruby rb rake gemspec gemfile rakefile', () => modes.ruby().ruby],
  ['php', php],
  ['lua', () => modes.lua().lua],
  ['shell sh bash zsh ksh shellscript bashrc zshrc', shell],
  ['console shell-session shellsession sh-session', shellSession],
  ['powershell pwsh ps1 psm1', () => modes.powershell().powerShell],
  // The mode for standard SQL lacks words as common as `WITH` and `CASE`.
  ['sql sqlite', () => modes.sql().sqlite],
  ['postgresql postgres pgsql psql', () => modes.sql().pgSQL],
  ['mysql', () => modes.sql().mySQL],
  ['html htm vue svelte', html],
  ['xml svg xsl xsd plist csproj', () => modes.xml().xml],
  ['css', () => modes.css().css, 'function'],
  ['scss', () => modes.css().sCSS, 'function'],
  ['less', () => modes.css().less, 'function'],
  ['yaml yml', () => yaml, 'function'],
  ['toml cargo.lock', () => modes.toml().toml, 'function'],
  ['ini cfg properties env dotenv editorconfig gitconfig npmrc', () => modes.properties().properties, 'function'],
  ['dockerfile docker containerfile', () => modes.dockerfile().dockerFile],
  ['markdown md mdx', () => markdown],
  ['diff patch udiff', () => patch],
];

let table: Map<string, () => Highlighter> | undefined;

function languages(): Map<string, () => Highlighter> {
  table ??= new Map(
    BUILT_IN.flatMap(([names, load, keys]) => {
      let highlighter: Highlighter | undefined;
      const get = (): Highlighter => (highlighter ??= toModeHighlighter(load() as Mode, keys));
      return names.split(' ').map((name) => [name, get] as const);
    }),
  );
  return table;
}

/**
 * The highlighter for a language's name, an alias or a file name, in any case. An unknown one gives `undefined`.
 *
 * @example
 * ```ts
 * new TextArea({ highlighter: highlighterFor('src/main.rs') });
 * ```
 */
export function highlighterFor(language: string): Highlighter | undefined {
  const path = checkText(language, 'language').trim().toLowerCase();
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const known = languages();
  // `Dockerfile.dev` and `.env.local` have their kind in front.
  const front = /^(dockerfile(?=\.)|\.env(?=\.))/.exec(name)?.[1].replace('.', '');
  return (known.get(name) ?? known.get(name.slice(name.lastIndexOf('.') + 1)) ?? known.get(front ?? ''))?.();
}

/**
 * Adds a language, or replaces one, for all code, diffs and Markdown. `names` are its names, extensions and file names.
 *
 * @example
 * ```ts
 * import { haskell } from '@codemirror/legacy-modes/mode/haskell';
 *
 * registerLanguage(['haskell', 'hs'], haskell);
 * ```
 */
export function registerLanguage(names: readonly string[], language: Highlighter | CodeMirrorMode): void {
  if (!Array.isArray(names)) refuse('names', "a list such as ['haskell', 'hs']", names);
  const { highlightLine, token } = (language ?? {}) as Partial<Highlighter & CodeMirrorMode>;
  if (typeof highlightLine !== 'function' && typeof token !== 'function') {
    refuse('A language', 'a highlighter or a CodeMirror mode', language);
  }
  const highlighter = highlightLine ? (language as Highlighter) : toModeHighlighter(language as Mode);
  for (const name of names) {
    languages().set(checkText(name, "A language's name").toLowerCase().replace(/^\./, ''), () => highlighter);
  }
}
