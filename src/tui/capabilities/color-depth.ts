import type { ColorDepth } from '../../render/output/capabilities.js';
import type { Environment } from '../backends/backend.js';

const FORCED = new Map<string, ColorDepth>([
  ['0', 'none'],
  ['false', 'none'],
  ['', '16'],
  ['1', '16'],
  ['true', '16'],
  ['2', '256'],
  ['3', 'rgb'],
]);

const RGB_TERMINALS =
  /kitty|ghostty|alacritty|wezterm|^foot|contour|iterm|vscode|mintty|konsole|^vte|-direct|truecolor/i;

/** How many colours to use, from the environment and from the name that the terminal gave, which crosses SSH. */
export function colorDepthOf(env: Environment, name = ''): ColorDepth {
  const { TERM = '', TERM_PROGRAM = '', COLORTERM = '', FORCE_COLOR } = env;
  const forced = FORCE_COLOR === undefined ? undefined : FORCED.get(FORCE_COLOR);
  if (forced) return forced;
  if (env.NO_COLOR || /^(dumb|vt\d+)|-(m|mono)$/.test(TERM)) return 'none';
  // GNU screen passes on the variables of the terminal around it, but not its colours.
  if (env.STY && !env.TMUX) return TERM.includes('256') ? '256' : '16';
  if (COLORTERM === 'truecolor' || COLORTERM === '24bit') return 'rgb';
  if ([TERM, TERM_PROGRAM, name].some((text) => RGB_TERMINALS.test(text))) return 'rgb';
  if (env.WT_SESSION || (env.OS === 'Windows_NT' && TERM === '')) return 'rgb';
  return TERM.includes('256') || TERM_PROGRAM === 'Apple_Terminal' ? '256' : '16';
}
