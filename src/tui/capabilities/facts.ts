import type { Size } from '../../render/geometry/rect.js';
import type { Color } from '../../render/style/color.js';
import type { Environment } from '../backends/backend.js';

/** What tmux says of itself and of the terminal around it. */
export interface TmuxFacts {
  readonly passthrough: boolean;
  readonly outerName: string;
  readonly outerSixel: boolean;
  readonly cellSize: Size | undefined;
}

/** What the terminal has said about itself so far. */
export interface Facts {
  /** The private modes that it knows. */
  readonly modes: Set<number>;
  /** Those of them that were on when it was asked. */
  readonly modesOn: Set<number>;
  /** DA1; present once it has answered at all. */
  attributes?: readonly number[];
  /** DA2, as `type;version`. */
  model?: string;
  name?: string;
  kittyKeyboard?: boolean;
  kittyGraphics?: boolean;
  cellSize?: Size;
  /** The cell size as worked out from the window's, for terminals that tell only that. */
  estimatedCellSize?: Size;
  /** The same as measured with a sixel image, which is the last resort. */
  sixelCellSize?: Size;
  sixelColors?: number;
  sixelSize?: Size;
  background?: Color;
  colorScheme?: 'dark' | 'light';
  tmux?: TmuxFacts;
}

/** Terminals that need care of their own. `console` is the Linux console and the hardware terminals. */
export type Family = 'tmux' | 'screen' | 'apple' | 'console' | 'xterm.js' | 'xterm' | 'other';

const MODELS = new Map<string, Family>([
  ['1;95', 'apple'],
  ['0;276', 'xterm.js'],
]);

/** Replies count for more than variables, which are inherited from one terminal by another and lost over SSH. */
export function familyOf(env: Environment, { name = '', model = '' }: Facts): Family {
  if (name.startsWith('tmux') || model.startsWith('84;')) return 'tmux';
  if (model.startsWith('83;')) return 'screen';
  const byModel = MODELS.get(model);
  if (byModel) return byModel;
  if (name.startsWith('xterm.js')) return 'xterm.js';
  if (name !== '') return name.startsWith('XTerm(') ? 'xterm' : 'other';

  const { TERM = '', TERM_PROGRAM } = env;
  if (env.TMUX || TERM.startsWith('tmux')) return 'tmux';
  if (env.STY || TERM.startsWith('screen')) return 'screen';
  if (/^(linux|vt\d+|cons\d+)/.test(TERM)) return 'console';
  if (TERM_PROGRAM === 'Apple_Terminal') return 'apple';
  if (TERM_PROGRAM === 'vscode') return 'xterm.js';
  return env.XTERM_VERSION ? 'xterm' : 'other';
}
