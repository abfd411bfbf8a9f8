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

/** How many colours to use. `rgb` says whether the terminal is known to have RGB colour, or known not to. */
export function colorDepthOf(env: Environment, rgb: boolean | undefined): ColorDepth {
  const { TERM = '', TERM_PROGRAM, COLORTERM, FORCE_COLOR } = env;
  const forced = FORCE_COLOR === undefined ? undefined : FORCED.get(FORCE_COLOR);
  if (forced) return forced;
  if (env.NO_COLOR || /^(dumb|vt\d+)|-(m|mono)$/.test(TERM)) return 'none';
  const claimsRgb = COLORTERM === 'truecolor' || COLORTERM === '24bit' || /-direct|truecolor/.test(TERM);
  if (rgb ?? (claimsRgb || (env.OS === 'Windows_NT' && TERM === ''))) return 'rgb';
  return TERM.includes('256') || TERM_PROGRAM === 'Apple_Terminal' ? '256' : '16';
}
