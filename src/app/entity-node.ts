import { Subscription } from '../events/rx.js';
import type { Frame } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import type { Component, Entity } from './component.js';
import type { Context } from './context.js';
import type { Layer } from './layers/layers.js';
import type { Runtime } from './runtime.js';

/** What the app keeps for one mounted component. Users see it as an `Entity`. */
export class EntityNode implements Entity<Component<unknown>> {
  readonly id: number;
  readonly component: Component<unknown>;
  readonly parent: EntityNode | undefined;
  readonly children = new Set<EntityNode>();
  /** Effects, and whatever else ends with this entity. */
  readonly lifetime = new Subscription();
  area: Rect | undefined;
  alive = true;
  /** Set on the entity at the top of a popup, modal or toast. */
  layer: Layer | undefined;
  /** The number of the last frame it was drawn in, its place in that frame's order, and the entity that drew it. */
  drawnIn = -1;
  drawnAt = -1;
  drawnBy: EntityNode | undefined;
  // Truly private, so that logging or comparing an entity does not walk the whole app and its buffers.
  readonly #runtime: Runtime;
  readonly #context: Context<unknown>;

  constructor(runtime: Runtime, id: number, component: Component<unknown>, parent: EntityNode | undefined) {
    this.#runtime = runtime;
    this.id = id;
    this.component = component;
    this.parent = parent;
    this.#context = runtime.contextFor(this);
  }

  get context(): Context<unknown> {
    return this.#context;
  }

  get focused(): boolean {
    return this.alive && this.#runtime.focus.target === this;
  }

  get containsFocus(): boolean {
    return this.alive && this.#runtime.scene.route(this.#runtime.focus.target).includes(this);
  }

  get hovered(): boolean {
    return this.alive && this.#runtime.pointer.hovered === this;
  }

  get heightAt(): ((width: number) => number) | undefined {
    return this.component.heightAt?.bind(this.component);
  }

  get preferredSize(): ((available: Size) => Size) | undefined {
    return this.component.preferredSize?.bind(this.component);
  }

  focus(): void {
    if (this.alive) this.#runtime.focus.give(this);
  }

  blur(): void {
    if (this.alive) this.#runtime.focus.take(this);
  }

  despawn(): void {
    this.#runtime.despawn(this);
  }

  draw(frame: Frame, area: Rect): void {
    if (this.alive) this.#runtime.scene.draw(this, frame, area);
  }

  /** The frame calls this for what the component gave to `renderAbove`. */
  drawAbove(frame: Frame, area: Rect, paint: () => void): void {
    this.#runtime.scene.addRegion(this, frame, area, true);
    paint();
  }
}
