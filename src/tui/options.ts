import { type Environment, isSwitchedOn } from '../base/environment.js';
import { oneOf, refuse, toCells, toFlag } from '../base/validate.js';
import type { Clock } from '../events/clock.js';
import type { Capabilities } from '../render/output/capabilities.js';
import type { ActiveTheme } from '../render/style/theme.js';
import type { Backend } from './backends/backend.js';

/** A view of a few rows under the shell's prompt. */
export interface InlineViewport {
  /**
   * Its height in rows, or `'auto'` for the height of what is drawn. `tui.inlineHeight` can change it. The view grows for
   * drop-downs and popups, and is never taller than the terminal.
   */
  readonly inline: number | 'auto';
  /** What becomes of the last frame. Default `'keep'`. */
  readonly onExit?: 'keep' | 'clear';
}

/** Where frames are drawn: on the alternate screen, or inline. */
export type Viewport = 'fullscreen' | InlineViewport;

/** Two themes, of which the one that suits the terminal's background is used; `dark` while that is unknown. */
export interface ThemePair {
  /** For a dark background. */
  readonly dark: ActiveTheme;
  /** For a light background. */
  readonly light: ActiveTheme;
}

/** Options for `Tui.open`. */
export interface TuiOptions {
  /** The terminal to run on. Default: the process's own. */
  readonly backend?: Backend;
  /** Default `'fullscreen'`. */
  readonly viewport?: Viewport;
  /** Report the mouse. That takes text selection from the terminal, so the default is `false`. */
  readonly mouse?: boolean;
  /**
   * When frames are drawn. `'steady'`, the default, draws at `frameRate` while frames differ, and at `idleFrameRate`
   * otherwise. `'on-demand'` draws only after an event, an action or `wake()`, and when `frame.redrawAt` asks for it.
   */
  readonly pacing?: 'steady' | 'on-demand';
  /** `tick` events a second; 0 for none. Default 4, or 0 with on-demand pacing. */
  readonly tickRate?: number;
  /** The most `render` events a second, apart from those that follow a key or a click. Default 60. */
  readonly frameRate?: number;
  /** `render` events a second on a still screen; 0 for none. Default 4, or 0 with on-demand pacing. */
  readonly idleFrameRate?: number;
  /** Whether things may move. With `false`, tweens, springs and fades show their end at once, and spinners stand still. Default `true`. */
  readonly motion?: boolean;
  /**
   * Tell the screen as plain lines, for a screen reader. By default it is on if `ACCESSIBLE` or `RATAPLAN_SCREEN_READER`
   * is set in the backend's environment, to anything except `0` or `false`. `false` refuses it.
   */
  readonly screenReader?: boolean;
  /** Ctrl+C closes and Ctrl+Z suspends. With `false` they arrive as plain keys. Default `true`. */
  readonly signalKeys?: boolean;
  /** Report `key-release` events, on terminals that have them. Default `false`. */
  readonly keyReleases?: boolean;
  /** How long a lone ESC waits to become the Esc key, in milliseconds. Default 50. */
  readonly escapeTimeout?: number;
  /** The theme to start with; see `tui.theme`. */
  readonly theme?: ActiveTheme | ThemePair;
  /** What to take as given, whatever the terminal and its variables say. */
  readonly capabilities?: Partial<Capabilities>;
  /** Ask the terminal what it can do. With `false`, only its variables and `capabilities` count. Default `true`. */
  readonly probe?: boolean;
  /** Keep `console` and direct writes from spoiling the screen; see `tui.captured`. Default `true`. */
  readonly captureConsole?: boolean;
  /** A file to record the run in, as asciicast v2. Default: `RATAPLAN_RECORD`, on the process's own terminal. */
  readonly record?: string;
  /** The source of time, for tests. */
  readonly clock?: Clock;
}

const FLAGS = ['mouse', 'motion', 'screenReader', 'signalKeys', 'keyReleases', 'probe', 'captureConsole'] as const;

/** Refuses bad options before the terminal is touched. Rates, capabilities and the theme are checked where used. */
export function checkOptions(options: TuiOptions): void {
  if (typeof options !== 'object' || options === null) refuse('The options', 'an object', options);
  for (const flag of FLAGS) if (options[flag] !== undefined) toFlag(options[flag], flag);
  const { backend, record, escapeTimeout = 0 } = options;
  const methods = ['size', 'attach', 'detach', 'write'] as const;
  if (backend !== undefined && methods.some((method) => typeof backend?.[method] !== 'function')) {
    refuse('backend', 'a Backend, such as new MemoryBackend()', backend);
  }
  if (record !== undefined && (typeof record !== 'string' || record === '')) refuse('record', "a file's path", record);
  if (!Number.isFinite(escapeTimeout) || escapeTimeout < 0) {
    refuse('escapeTimeout', 'a number of milliseconds', escapeTimeout);
  }
}

/** The option decides, then our own variable, and then the one that other programs go by too. */
export function wantsScreenReader({ screenReader }: TuiOptions, env: Environment): boolean {
  return screenReader ?? isSwitchedOn(env, env.RATAPLAN_SCREEN_READER ? 'RATAPLAN_SCREEN_READER' : 'ACCESSIBLE');
}

export function checkTheme<Theme extends ActiveTheme | ThemePair | undefined>(theme: Theme): Theme {
  const isTheme = (value: unknown): boolean => typeof (value as ActiveTheme | undefined)?.role === 'function';
  const pair = theme as ThemePair | undefined;
  if (theme === undefined || isTheme(theme) || (isTheme(pair?.dark) && isTheme(pair?.light))) return theme;
  return refuse('theme', 'a theme from rataplan/theme, or { dark, light } with two', theme);
}

export function toInlineHeight(height: number | 'auto', name: string): number | 'auto' {
  if (height === 'auto') return height;
  return typeof height === 'number' ? toCells(height, name) : refuse(name, "a number of rows, or 'auto'", height);
}

/** The inline viewport with its defaults filled in, or `undefined` for the full screen. */
export function toInlineViewport(viewport: Viewport = 'fullscreen'): Required<InlineViewport> | undefined {
  if (viewport === 'fullscreen') return undefined;
  if (viewport?.inline === undefined) refuse('viewport', "'fullscreen' or { inline: rows }", viewport);
  return {
    inline: toInlineHeight(viewport.inline, 'viewport.inline'),
    onExit: oneOf(viewport.onExit ?? 'keep', ['keep', 'clear'], 'viewport.onExit'),
  };
}
