import type { Interactive } from '../events/outcome.js';
import type { Frame, StatefulWidget, Widget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import type { Component, Context } from './component.js';
import { Control, type ControlOptions, type ControlWidget, checkControl, makeWidget } from './control.js';
import { EntityNode, type MountRequest } from './entity-node.js';
import { checkComponent } from './entity-tree.js';

/** The option that {@link control} and {@link child} share. */
export interface MountOptions {
  /** Takes the focus when it is first shown, or when this turns from false to true. */
  readonly focus?: boolean;
}

/**
 * Makes a stateful widget interactive, from within `draw`. It is mounted as a {@link Control} under the entity that
 * draws it, for as long as frames draw it, and is known from frame to frame by its state.
 * To have its actions checked, name their type: `control<TextInputState, Action>(…)`.
 *
 * @example
 * ```ts
 * const name = new TextInputState();
 * await new App({
 *   draw(frame, area) {
 *     frame.render(control(new TextInput(), name, { focus: true, onSubmit: (_, ctx) => ctx.quit() }), area);
 *   },
 * }).run();
 * ```
 */
export function control<S extends Interactive, A = unknown>(
  widget: ControlWidget<NoInfer<S>>,
  state: S,
  // With no action type named, `ctx` sends anything, and can be passed on as any `Context`.
  options: ControlOptions<S, NoInfer<A>, NoInfer<unknown extends A ? Context<unknown> & Context : Context<A>>> &
    MountOptions = {},
): Widget {
  checkControl(widget, state, 'control()');
  return new ControlEntry(widget, state, options as ControlOptions<S, unknown> & MountOptions);
}

/**
 * Shows a component from within `draw`. It is mounted under the entity that draws it, for as long as frames draw it,
 * and is known from frame to frame by its identity: make it once, outside `draw`.
 *
 * @example
 * ```ts
 * const clock: Component = { draw: (frame, area) => frame.render(new Date().toTimeString(), area) };
 * await new App({ draw: (frame, area) => frame.render(child(clock), area) }).run();
 * ```
 */
export function child<A = never, C = unknown>(component: C & Component<A>, options: MountOptions = {}): Widget {
  checkComponent(component);
  return new ChildEntry(component as Component<unknown>, options);
}

/** Outside an `App`, as in `renderToString`, nothing is mounted, and only what asks for the focus looks focused. */
function drawUnmounted(frame: Frame, focus: boolean, draw: () => void): void {
  const { focused } = frame;
  frame.focused &&= focus;
  try {
    draw();
  } finally {
    frame.focused = focused;
  }
}

/** The component behind `control`. */
class MountedControl<S extends Interactive> extends Control<S, unknown> {
  offscreen = false;

  override draw(frame: Frame, area: Rect): void {
    // The focused one gets keys, so its state has to learn from being drawn.
    if (!this.offscreen || frame.focused) super.draw(frame, area);
    else makeWidget(this.widget, frame).drawOffscreen?.(frame, area, this.state);
  }
}

class ControlEntry<S extends Interactive> implements Widget, MountRequest {
  readonly key: S;
  readonly focus: boolean;
  private readonly widget: ControlWidget<S>;
  private readonly options: ControlOptions<S, unknown>;

  constructor(widget: ControlWidget<S>, state: S, options: ControlOptions<S, unknown> & MountOptions) {
    this.key = state;
    this.focus = !!options.focus;
    this.widget = widget;
    this.options = options;
  }

  get heightAt(): ((width: number) => number) | undefined {
    return this.measured.heightAt && this.heightOfWidget;
  }

  get preferredSize(): ((available: Size) => Size) | undefined {
    return this.measured.preferredSize && this.sizeOfWidget;
  }

  create(): Component<unknown> {
    return new MountedControl(this.widget, this.key, this.options);
  }

  draw(frame: Frame, area: Rect): void {
    if (frame.owner instanceof EntityNode) this.drawMounted(frame.owner, frame, area, false);
    else drawUnmounted(frame, this.focus, () => makeWidget(this.widget, frame).draw(frame, area, this.key));
  }

  drawOffscreen(frame: Frame, area: Rect): void {
    if (frame.owner instanceof EntityNode) this.drawMounted(frame.owner, frame, area, true);
  }

  private get measured(): StatefulWidget<S> {
    return makeWidget(this.widget);
  }

  private heightOfWidget(width: number, _state?: unknown, limit?: number): number {
    return this.measured.heightAt?.(width, this.key, limit) ?? 0;
  }

  private sizeOfWidget(available: Size): Size {
    return this.measured.preferredSize?.(available, this.key) ?? available;
  }

  private drawMounted(owner: EntityNode, frame: Frame, area: Rect, offscreen: boolean): void {
    const node = owner.mountDrawn(this);
    if (!node) return;
    const mounted = node.component as MountedControl<S>;
    mounted.widget = this.widget;
    mounted.options = this.options;
    mounted.focusable = this.options.focusable ?? true;
    mounted.offscreen = offscreen;
    node.draw(frame, area);
  }
}

class ChildEntry implements Widget, MountRequest {
  readonly key: Component<unknown>;
  readonly focus: boolean;

  constructor(component: Component<unknown>, options: MountOptions) {
    this.key = component;
    this.focus = !!options.focus;
  }

  get heightAt(): ((width: number) => number) | undefined {
    return this.key.heightAt?.bind(this.key);
  }

  get preferredSize(): ((available: Size) => Size) | undefined {
    return this.key.preferredSize?.bind(this.key);
  }

  create(): Component<unknown> {
    return this.key;
  }

  draw(frame: Frame, area: Rect): void {
    if (frame.owner instanceof EntityNode) frame.owner.mountDrawn(this)?.draw(frame, area);
    else drawUnmounted(frame, this.focus, () => this.key.draw(frame, area));
  }

  /** Only drawing a component tells which controls it has. Nothing shows, since the area is clipped away. */
  drawOffscreen(frame: Frame, area: Rect): void {
    if (frame.owner instanceof EntityNode) this.draw(frame, area);
  }
}
