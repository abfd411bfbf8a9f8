import type { Capabilities } from '../../render/output/capabilities.js';
import type { Environment } from '../backends/backend.js';

/** What we know of a terminal that it cannot be asked. */
export interface Traits extends Required<Pick<Capabilities, StaticCapability>> {
  /** Set for the few that need code of their own. */
  readonly kind: 'tmux' | 'screen' | 'xterm' | 'konsole' | undefined;
  /** The queries that it takes without printing them. Each level includes those before it. */
  readonly queries: 'none' | 'identity' | 'background' | 'all';
  /** Whether it has RGB colour. If that is not known, `COLORTERM` decides. */
  readonly rgb: boolean | undefined;
  /** It shows pictures sent by iTerm2's protocol. */
  readonly iterm2: boolean;
  /** It shows kitty's pictures in placeholder cells. */
  readonly placeholders: boolean;
  /** The most bytes that it holds of a control string, such as a title. */
  readonly maxStringBytes: number;
  /** Its Backspace key sends `^H`, not DEL. */
  readonly backspaceIsCtrlH: boolean;
  /** Outside the keypad's application mode it sends editing keys as other keys: Delete reads as F1. */
  readonly needsKeypadMode: boolean;
  /** It reports a mouse move with no button held as a drag or a release. */
  readonly misreportsMoves: boolean;
}

type StaticCapability =
  'scrollRegions' | 'styledUnderlines' | 'links' | 'modifyOtherKeys' | 'bracketedPaste' | 'reflow' | 'bidi';

/** How a terminal has introduced itself, if it has. */
interface Identity {
  /** Its reply to XTVERSION. */
  readonly name?: string | undefined;
  /** Its reply to DA2, as `type;version`. */
  readonly model?: string | undefined;
}

interface Terminal {
  readonly name?: RegExp;
  readonly model?: RegExp;
  /** Matches `TERM`. */
  readonly term?: RegExp;
  /** Matches `TERM_PROGRAM`. */
  readonly program?: RegExp;
  /** A variable that it sets. */
  readonly variable?: string;
  /** How it differs from `UNKNOWN`. A function gives traits that depend on the version. */
  readonly traits: Partial<Traits> | ((identity: Identity, env: Environment) => Partial<Traits>);
}

/**
 * A terminal that is not in the table gets only what does no harm where it is missing. For example, it is not taken to
 * rewrap its lines: counting on wraps that never came would erase the user's own.
 */
const UNKNOWN: Traits = {
  kind: undefined,
  queries: 'all',
  rgb: undefined,
  scrollRegions: true,
  styledUnderlines: false,
  links: true,
  modifyOtherKeys: true,
  bracketedPaste: true,
  reflow: 'none',
  bidi: 'none',
  iterm2: false,
  placeholders: false,
  maxStringBytes: 2 ** 20 - 2,
  backspaceIsCtrlH: false,
  needsKeypadMode: false,
  misreportsMoves: false,
};

/** The most pixels a side that xterm allows a sixel image by default. */
export const XTERM_SIXEL_CAP = 1000;

/** GNU screen prints whatever follows the first 768 bytes of a control string. */
export const SCREEN_STRING_BYTES = 760;

const MODERN: Partial<Traits> = { rgb: true, styledUnderlines: true, reflow: 'keeps-cursor' };

const CONSOLE: Partial<Traits> = {
  queries: 'none',
  scrollRegions: false,
  links: false,
  modifyOtherKeys: false,
  bracketedPaste: false,
  maxStringBytes: 0,
};

/** Everything that we know of particular terminals. Where two rows match in the same way, the earlier one counts. */
const TERMINALS: readonly Terminal[] = [
  // Programs that stand between an app and its terminal.
  {
    name: /^tmux/,
    model: /^84;/,
    term: /^tmux/,
    variable: 'TMUX',
    traits: { kind: 'tmux', styledUnderlines: true, reflow: 'keeps-cursor' },
  },
  {
    model: /^83;/,
    term: /^screen/,
    variable: 'STY',
    traits: {
      kind: 'screen',
      queries: 'identity',
      rgb: false,
      links: false,
      modifyOtherKeys: false,
      reflow: 'keeps-cursor',
      maxStringBytes: SCREEN_STRING_BYTES,
    },
  },
  // mosh
  { model: /^1;10$/, traits: { queries: 'identity', modifyOtherKeys: false, maxStringBytes: 16_000 } },

  // The Linux console, then hardware terminals and the serial consoles that pass for them.
  { term: /^linux/, traits: CONSOLE },
  { term: /^(vt\d+|cons\d+|ansi|sun|wsvt\d+)/, traits: { ...CONSOLE, backspaceIsCtrlH: true } },

  {
    name: /^kitty/,
    model: /^1;4000$/,
    term: /kitty/,
    traits: ({ name = '' }) => ({ ...MODERN, bidi: 'words', placeholders: isAtLeast(name, 0, 28) }),
  },
  { name: /^ghostty/, term: /ghostty/, program: /^ghostty/, traits: { ...MODERN, placeholders: true } },
  {
    name: /^WezTerm/,
    term: /wezterm/,
    program: /^WezTerm/,
    variable: 'WEZTERM_PANE',
    traits: { ...MODERN, iterm2: true },
  },
  { name: /^(foot|contour)/, term: /^(foot|contour)/, traits: MODERN },
  // Alacritty
  { model: /^0;\d{4}$/, term: /alacritty/, traits: MODERN },
  { name: /^mintty/, term: /mintty/, program: /^mintty/, traits: { ...MODERN, iterm2: true, bidi: 'full' } },
  { name: /^mlterm/, term: /^mlterm/, traits: { bidi: 'full' } },
  { term: /^st(term)?(-|$)/, traits: { modifyOtherKeys: false, needsKeypadMode: true } },
  {
    model: /^85;/,
    term: /^rxvt-unicode/,
    traits: { modifyOtherKeys: false, reflow: 'keeps-cursor', misreportsMoves: true },
  },
  {
    model: /^1;95$/,
    program: /^Apple_Terminal/,
    traits: { queries: 'background', modifyOtherKeys: false, reflow: 'keeps-cursor', bidi: 'full' },
  },
  {
    name: /^xterm\.js/,
    model: /^0;276$/,
    program: /^vscode/,
    traits: (_, env) => ({
      styledUnderlines: true,
      rgb: env.TERM_PROGRAM === 'vscode' || undefined,
      // On Windows the console that stands between rewraps too, the cursor's line included.
      reflow: env.OS === 'Windows_NT' || env.WSL_DISTRO_NAME ? 'keeps-cursor' : 'keeps-bottom',
    }),
  },
  { name: /^XTerm\(/, variable: 'XTERM_VERSION', traits: { kind: 'xterm' } },
  { name: /^iTerm/, program: /^iTerm/, variable: 'ITERM_SESSION_ID', traits: { ...MODERN, iterm2: true } },
  {
    name: /^Konsole/,
    term: /^konsole/,
    variable: 'KONSOLE_VERSION',
    traits: ({ name }, { KONSOLE_VERSION = '' }) => {
      const version = name ?? KONSOLE_VERSION.replace(/^\d\d(?=\d{4}$)/, '$&.').slice(0, 5);
      const [iterm2, styledUnderlines] = [isAtLeast(version, 22, 4), isAtLeast(version, 22, 12)];
      return { ...MODERN, kind: 'konsole', bidi: 'full', iterm2, styledUnderlines };
    },
  },
  {
    name: /^VTE/,
    model: /^(6[15]|1);\d{4}$/,
    term: /^vte/,
    variable: 'VTE_VERSION',
    traits: ({ model }, env) => {
      const version = Number(model?.split(';')[1] ?? env.VTE_VERSION ?? Number.POSITIVE_INFINITY);
      return { ...MODERN, styledUnderlines: version >= 5200, bidi: version >= 5800 ? 'full' : 'none' };
    },
  },
  // Windows Terminal, and the older console, which gives the same reply.
  {
    model: /^0;10$/,
    variable: 'WT_SESSION',
    traits: (_, env) => ({ ...MODERN, styledUnderlines: Boolean(env.WT_SESSION) }),
  },
];

/** Looks a terminal up. Replies count for more than variables, which one terminal inherits from another. */
export function traitsOf(env: Environment, identity: Identity = {}): Traits {
  const terminal = identity.name === undefined ? findNameless(env, identity) : findNamed(identity.name);
  // Of the terminals that give a name, all except xterm rewrap.
  if (!terminal) return identity.name === undefined ? UNKNOWN : { ...UNKNOWN, reflow: 'keeps-cursor' };
  const { traits } = terminal;
  return { ...UNKNOWN, ...(typeof traits === 'function' ? traits(identity, env) : traits) };
}

function findNamed(name: string): Terminal | undefined {
  return TERMINALS.find((terminal) => terminal.name?.test(name));
}

function findNameless(env: Environment, { model }: Identity): Terminal | undefined {
  const byModel = model === undefined ? undefined : TERMINALS.find((terminal) => terminal.model?.test(model));
  if (byModel) return byModel;
  // A terminal that would have given another reply is not this one, whatever the variables say.
  const candidates = TERMINALS.filter((terminal) => model === undefined || !terminal.model);
  const { TERM = '', TERM_PROGRAM = env.LC_TERMINAL ?? '' } = env;
  return candidates.find(
    ({ term, program, variable }) => term?.test(TERM) || program?.test(TERM_PROGRAM) || (variable && env[variable]),
  );
}

/** Whether the first `major.minor` in a text is this version or a later one. */
function isAtLeast(text: string, major: number, minor: number): boolean {
  const [, first, second] = /(\d+)\.(\d+)/.exec(text)?.map(Number) ?? [];
  return first > major || (first === major && second >= minor);
}
