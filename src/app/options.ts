import type { TuiOptions } from '../tui/options.js';
import type { Context } from './component.js';
import type { EffectError } from './effects.js';

/** Options for the inspector overlay. */
export interface InspectorOptions {
  /** The key that shows and hides it. Default: `'f12'`. */
  readonly key?: string;
  /** Shows it from the start. */
  readonly open?: boolean;
}

/** Options for {@link App}: those of `Tui`, and a few more. */
export interface AppOptions<A = never> extends TuiOptions {
  /** Gets each effect that fails, with the root's context. Without it, the app ends and `run()` rejects. */
  readonly onError?: (error: EffectError, ctx: Context<A>) => void;
  /** Whether a drag that no component takes selects text and copies it. Default: `true`. */
  readonly selectText?: boolean;
  /** Lets F12 show an overlay with frame costs, the entity tree, recent events and actions, and console output. */
  readonly inspector?: boolean | InspectorOptions;
}
