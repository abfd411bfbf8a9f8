import type { Capabilities, ImageProtocol } from '../../render/output/capabilities.js';
import type { Environment } from '../backends/backend.js';
import { MODE } from '../sequences.js';
import { colorDepthOf } from './color-depth.js';
import { type Facts, type Family, familyOf } from './facts.js';

const SIXEL_ATTRIBUTE = 4;

// Of the terminals that give a name, all but xterm rewrap. These tell the others that do.
/** By DA2: VTE, Alacritty, Windows Terminal, and rxvt-unicode. */
const REWRAPPING_MODELS = /^((6[15]|1|0);\d{4}|0;10|85;\d+)$/;
const REWRAPPING_TERMS = /kitty|ghostty|alacritty|wezterm|foot|contour|rxvt-unicode/;
const REWRAPPING_VARIABLES = ['VTE_VERSION', 'KONSOLE_VERSION', 'WT_SESSION', 'ITERM_SESSION_ID', 'WEZTERM_PANE'];

/** What a terminal can do, going by its variables and by what it has said so far. */
export function deriveCapabilities(env: Environment, facts: Facts): Capabilities {
  const family = familyOf(env, facts);
  const plain = family === 'console' || family === 'screen' || family === 'apple';
  return {
    name: facts.name,
    colorDepth: colorDepthOf(env, facts.name),
    synchronizedOutput: facts.modes.has(MODE.synchronized),
    graphemeClusters: facts.modes.has(MODE.graphemes),
    scrollRegions: family !== 'console',
    sideMargins: facts.modes.has(MODE.sideMargins),
    styledUnderlines: !plain && !env.TERM?.startsWith('rxvt'),
    links: family !== 'console' && family !== 'screen',
    kittyKeyboard: facts.kittyKeyboard ?? false,
    modifyOtherKeys: facts.attributes !== undefined && !plain,
    reflow: reflowOf(family, env, facts),
    imageProtocols: imageProtocolsOf(family, env, facts),
    cellSize: facts.cellSize ?? facts.tmux?.cellSize ?? facts.estimatedCellSize ?? facts.sixelCellSize,
    sixelLimits: sixelLimitsOf(facts),
    tmux: family === 'tmux',
    tmuxPassthrough: facts.tmux?.passthrough ?? false,
    colorScheme: facts.colorScheme ?? schemeOf(env, facts),
    background: facts.background,
  };
}

/** Only a terminal that is known to rewrap is taken to: counting on wraps that never came would erase the user's lines. */
function reflowOf(family: Family, env: Environment, facts: Facts): Capabilities['reflow'] {
  if (family === 'xterm' || family === 'console') return 'none';
  // On Windows the console that stands between rewraps too, the cursor's line included.
  if (family === 'xterm.js') return env.OS === 'Windows_NT' || env.WSL_DISTRO_NAME ? 'keeps-cursor' : 'keeps-bottom';
  const { name, model = '' } = facts;
  if (family !== 'other' || name !== undefined || REWRAPPING_MODELS.test(model)) return 'keeps-cursor';
  return REWRAPPING_TERMS.test(env.TERM ?? '') || REWRAPPING_VARIABLES.some((key) => env[key])
    ? 'keeps-cursor'
    : 'none';
}

function imageProtocolsOf(family: Family, env: Environment, facts: Facts): ImageProtocol[] {
  const { name = '', tmux, kittyGraphics } = facts;
  const sixel = facts.attributes?.includes(SIXEL_ATTRIBUTE);
  const protocols: ImageProtocol[] = [];
  if (family === 'tmux') {
    // Only placeholders move with a pane; tmux offers sixel even if the terminal around it has none.
    if (tmux?.passthrough && hasPlaceholders(tmux.outerName)) protocols.push('kitty-placeholders');
    if (sixel && tmux?.outerSixel) protocols.push('sixel');
    return protocols;
  }
  if (family === 'screen') return protocols;
  if (kittyGraphics && hasPlaceholders(name)) protocols.push('kitty-placeholders');
  // Terminals with both took up kitty's protocol later, and only in part.
  if (family === 'other' && speaksIterm2(env, name)) protocols.push('iterm2');
  if (kittyGraphics) protocols.push('kitty');
  if (sixel) protocols.push('sixel');
  return protocols;
}

function sixelLimitsOf({ sixelColors, sixelSize }: Facts): Capabilities['sixelLimits'] {
  if (!sixelColors && !sixelSize) return undefined;
  return { colors: sixelColors ?? 256, ...(sixelSize ?? { width: 10_000, height: 10_000 }) };
}

function hasPlaceholders(name: string): boolean {
  const kitty = /^kitty\((\d+)\.(\d+)/.exec(name);
  return kitty ? Number(kitty[1]) > 0 || Number(kitty[2]) >= 28 : name.startsWith('ghostty');
}

function speaksIterm2(env: Environment, name: string): boolean {
  const known = /^(iterm|wezterm|konsole|mintty)/i;
  if (name !== '') return known.test(name);
  return known.test(env.TERM_PROGRAM ?? env.LC_TERMINAL ?? '') || Number(env.KONSOLE_VERSION) >= 220400;
}

function schemeOf({ COLORFGBG = '' }: Environment, { background }: Facts): 'dark' | 'light' | undefined {
  if (background) {
    const [red, green, blue] = background.toRgb();
    return 0.299 * red + 0.587 * green + 0.114 * blue < 128 ? 'dark' : 'light';
  }
  const index = /;(\d+)$/.exec(COLORFGBG)?.[1];
  if (index === undefined) return undefined;
  return index === '7' || index === '15' ? 'light' : 'dark';
}
