import type { Capabilities, ImageProtocol } from '../../render/output/capabilities.js';
import type { Environment } from '../backends/backend.js';
import { MODE } from '../sequences.js';
import { colorDepthOf } from './color-depth.js';
import type { Facts } from './facts.js';
import { type Traits, traitsOf, XTERM_SIXEL_CAP } from './terminals.js';

const SIXEL_ATTRIBUTE = 4;

/** What a terminal can do, going by its variables and by what it has said so far. */
export function deriveCapabilities(env: Environment, facts: Facts): Capabilities {
  const traits = traitsOf(env, facts);
  return {
    name: facts.name,
    colorDepth: colorDepthOf(env, traits.rgb),
    synchronizedOutput: facts.modes.has(MODE.synchronized),
    graphemeClusters: facts.modes.has(MODE.graphemes),
    scrollRegions: traits.scrollRegions,
    sideMargins: facts.modes.has(MODE.sideMargins),
    styledUnderlines: traits.styledUnderlines,
    links: traits.links,
    kittyKeyboard: facts.kittyKeyboard ?? false,
    modifyOtherKeys: facts.attributes !== undefined && traits.modifyOtherKeys,
    reflow: traits.reflow,
    imageProtocols: imageProtocolsOf(traits, facts),
    cellSize: facts.cellSize ?? facts.tmux?.cellSize ?? facts.estimatedCellSize ?? facts.sixelCellSize,
    sixelLimits: sixelLimitsOf(facts),
    tmux: traits.kind === 'tmux',
    tmuxPassthrough: facts.tmux?.passthrough ?? false,
    colorScheme: facts.colorScheme ?? schemeOf(env, facts),
    background: facts.background,
    utf8: localeAllowsUtf8(env) && facts.sample !== 'not-utf8',
    ambiguousWide: facts.sample === 'ambiguous-wide',
    bidi: bidiOf(traits, env, facts),
    bracketedPaste: !facts.legacyConsole && (facts.bracketedPaste ?? traits.bracketedPaste),
  };
}

/** Only a locale that names another encoding rules UTF-8 out: most containers have none, or `C`. */
export function localeAllowsUtf8(env: Environment): boolean {
  // Node writes to a Windows console in UTF-16, whatever the locale.
  if (env.OS === 'Windows_NT') return true;
  const encoding = /\.([^@]+)/.exec(env.LC_ALL || env.LC_CTYPE || env.LANG || '')?.[1];
  return encoding === undefined || /^utf-?8$/i.test(encoding);
}

function bidiOf(traits: Traits, env: Environment, facts: Facts): Traits['bidi'] {
  if (facts.bidi) return facts.bidi === 'always' ? 'full' : 'none';
  if (traits.kind !== 'tmux' && traits.kind !== 'screen') return traits.bidi;
  // These pass on the text but not the mode, so the terminal around them does as it always does.
  const { VTE_VERSION, KONSOLE_VERSION, XTERM_VERSION } = env;
  const name = facts.tmux?.outerName || undefined;
  return traitsOf({ VTE_VERSION, KONSOLE_VERSION, XTERM_VERSION }, { name }).bidi;
}

function imageProtocolsOf(traits: Traits, facts: Facts): ImageProtocol[] {
  const { tmux, kittyGraphics } = facts;
  const sixel = facts.attributes?.includes(SIXEL_ATTRIBUTE);
  const protocols: ImageProtocol[] = [];
  if (traits.kind === 'tmux') {
    // Only placeholders move with a pane; tmux offers sixel even if the terminal around it has none.
    if (tmux?.passthrough && traitsOf({}, { name: tmux.outerName }).placeholders) protocols.push('kitty-placeholders');
    if (sixel && tmux?.outerSixel) protocols.push('sixel');
    return protocols;
  }
  if (traits.kind === 'screen') return protocols;
  if (kittyGraphics && traits.placeholders) protocols.push('kitty-placeholders');
  // Terminals with both took up kitty's protocol later, and only in part.
  if (traits.iterm2) protocols.push('iterm2');
  if (kittyGraphics) protocols.push('kitty');
  if (sixel) protocols.push('sixel');
  return protocols;
}

function sixelLimitsOf({ sixelColors, sixelSize, tmux }: Facts): Capabilities['sixelLimits'] {
  // tmux passes a picture on whole, without asking how large a one the terminal around it takes.
  const isInXterm = tmux && traitsOf({}, { name: tmux.outerName }).kind === 'xterm';
  if (isInXterm) return { colors: sixelColors ?? 256, width: XTERM_SIXEL_CAP, height: XTERM_SIXEL_CAP };
  if (!sixelColors && !sixelSize) return undefined;
  return { colors: sixelColors ?? 256, ...(sixelSize ?? { width: 10_000, height: 10_000 }) };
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
