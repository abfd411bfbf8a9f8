import type { Widget } from '../render/frame.js';
import type { Rect } from '../render/geometry/rect.js';

/**
 * A mounted component. Drawing it with `frame.render(entity, area)` is all it takes to give it hit testing,
 * a place in the Tab order and a place in the stack.
 */
export interface Entity<C = unknown> extends Widget {
  /** Unique within the app, and rising in the order of spawning. */
  readonly id: number;
  /** The component that was mounted. */
  readonly component: C;
  /** The entity that spawned it, or that draws it with `control` or `child`; `undefined` for the root. */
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

/** What errors and the inspector call an entity, such as `Counter #1`. */
export function nameOf(entity: Entity): string {
  const component = entity.component as { displayName?: string };
  const className = component.constructor?.name;
  const name = component.displayName ?? (className && className !== 'Object' ? className : 'component');
  return `${name} #${entity.id}`;
}
