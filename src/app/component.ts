import type { TuiEvent } from '../events/types.js';
import type { Widget } from '../render/frame.js';
import type { Rect } from '../render/geometry/rect.js';
import type { Context } from './context.js';

/**
 * A widget with a life of its own. A plain object will do, and only `draw` is required. `A` is the app's action type.
 * If a hook throws, or is async and rejects, the terminal is restored and `run()` rejects.
 *
 * @example
 * ```ts
 * const hello: Component = {
 *   handleEvent(event, ctx) {
 *     if (event.type === 'key' && event.key === 'q') ctx.quit();
 *   },
 *   draw: (frame, area) => frame.render('Hello. q quits.', area),
 * };
 * ```
 */
export interface Component<A = never> extends Widget {
  /** What errors and the inspector call it. By default, the name of its class. */
  readonly displayName?: string;
  /** Whether Tab and clicks give it the focus. It may change at any time. */
  readonly focusable?: boolean;
  /** Called once, when it is mounted: the place to spawn children and start effects. */
  init?(ctx: Context<A>): void;
  /** Called with each event that reaches it. Return `true` to stop a key, paste or mouse event going further. */
  handleEvent?(event: TuiEvent, ctx: Context<A>): unknown;
  /** Called with every action of the app, in the order they were sent. */
  update?(action: A, ctx: Context<A>): void;
  /**
   * Called once, when it is despawned or the app ends, after its effects and children have ended.
   * If it is async, `run()` waits for it, with the terminal already restored.
   */
  dispose?(): void;
}

/**
 * A mounted component. Drawing it with `frame.render(entity, area)` is all it takes to give it hit testing,
 * a place in the Tab order and a place in the stack.
 */
export interface Entity<C = unknown> extends Widget {
  /** Unique within the app, and rising in the order of spawning. */
  readonly id: number;
  /** The component that was mounted. */
  readonly component: C;
  /** The entity that spawned it; `undefined` for the root. */
  readonly parent: Entity | undefined;
  /** Where it was last drawn; `undefined` until then. */
  readonly area: Rect | undefined;
  /** Whether it is still mounted. */
  readonly alive: boolean;
  /** Whether keys go to it first. That is true of the root while nothing else has the focus. */
  readonly focused: boolean;
  /** Whether it, or an entity within it, is focused. */
  readonly containsFocus: boolean;
  /** Whether it is the topmost entity under the pointer. */
  readonly hovered: boolean;
  /** Gives it the focus and scrolls it into view. Behind a modal, it gets the focus when the modal closes. */
  focus(): void;
  /** Gives up the focus, if it has it. */
  blur(): void;
  /** Ends it and its children: their effects are cancelled and `dispose` is called. Harmless to repeat. */
  despawn(): void;
}
