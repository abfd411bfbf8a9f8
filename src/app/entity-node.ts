import type { Frame } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import type { Component, Context } from './component.js';
import type { Entity } from './entity.js';
import type { ModalOptions, PopupOptions } from './layers/options.js';
import { Lifetime } from './lifetime.js';

/** Marks an entity that the app draws above the root. */
export interface Layer {
  readonly kind: 'popup' | 'modal' | 'toast';
  readonly options: PopupOptions & ModalOptions;
  /** Who gets the focus back from a popup. */
  readonly opener?: EntityNode;
}

/** What `control` and `child` ask to have mounted. */
export interface MountRequest {
  /** The state or the component, by which it is known from frame to frame. */
  readonly key: object;
  /** Whether it asks for the focus. */
  readonly focus: boolean;
  create(): Component<unknown>;
}

/** What an entity needs from its app. */
export interface EntityHost {
  readonly focus: {
    readonly target: EntityNode;
    isWithin(node: EntityNode): boolean;
    give(node: EntityNode): void;
    take(node: EntityNode): void;
  };
  readonly pointer: { readonly hovered: EntityNode | undefined };
  readonly scene: {
    readonly frame: Frame | undefined;
    draw(node: EntityNode, frame: Frame, area: Rect): void;
    addRegion(node: EntityNode, frame: Frame, area: Rect, above: boolean): void;
  };
  readonly mounts: { mount(parent: EntityNode, request: MountRequest): EntityNode | undefined };
  readonly tree: { call(node: EntityNode, hook: () => unknown): unknown };
  wake(): void;
  despawn(node: EntityNode): void;
  contextFor(node: EntityNode): Context<unknown>;
}

/** What the app keeps for one mounted component. Users see it as an `Entity`. */
export class EntityNode implements Entity<Component<unknown>> {
  readonly id: number;
  readonly component: Component<unknown>;
  readonly parent: EntityNode | undefined;
  readonly children = new Set<EntityNode>();
  /** Effects, and whatever else ends with this entity. */
  readonly lifetime = new Lifetime();
  area: Rect | undefined;
  alive = true;
  /** Set on the entity at the top of a popup, modal or toast. */
  layer: Layer | undefined;
  /** The state or component of an entity that `control` or `child` mounted. */
  key: object | undefined;
  /** Its `focus` option in the last frame. */
  asksForFocus = false;
  /** Who had the focus when this entity appeared and took it. */
  focusBefore: EntityNode | undefined;
  /** The number of the last frame it was drawn in, its place in that frame's order, and the entity that drew it. */
  drawnIn = -1;
  drawnAt = -1;
  drawnBy: EntityNode | undefined;
  // Truly private, so that logging or comparing an entity does not walk the whole app and its buffers.
  readonly #host: EntityHost;
  #context: Context<unknown> | undefined;

  constructor(host: EntityHost, id: number, component: Component<unknown>, parent: EntityNode | undefined) {
    this.#host = host;
    this.id = id;
    this.component = component;
    this.parent = parent;
  }

  get context(): Context<unknown> {
    this.#context ??= this.#host.contextFor(this);
    return this.#context;
  }

  get focused(): boolean {
    return this.alive && this.#host.focus.target === this;
  }

  get containsFocus(): boolean {
    return this.alive && this.#host.focus.isWithin(this);
  }

  get hovered(): boolean {
    return this.alive && this.#host.pointer.hovered === this;
  }

  get heightAt(): ((width: number) => number) | undefined {
    return this.component.heightAt?.bind(this.component);
  }

  get preferredSize(): ((available: Size) => Size) | undefined {
    return this.component.preferredSize?.bind(this.component);
  }

  focus(): void {
    if (this.alive) this.#host.focus.give(this);
  }

  blur(): void {
    if (this.alive) this.#host.focus.take(this);
  }

  despawn(): void {
    this.#host.despawn(this);
  }

  draw(frame: Frame, area: Rect): void {
    if (this.alive) this.#host.scene.draw(this, frame, area);
  }

  /** The frame calls this for what the component gave to `renderAbove`. */
  drawAbove(frame: Frame, area: Rect, paint: () => void): void {
    this.#host.scene.addRegion(this, frame, area, true);
    paint();
  }

  /** The entity for a `control` or `child` that this one is drawing, or `undefined` if there is nothing to draw. */
  mountDrawn(request: MountRequest): EntityNode | undefined {
    return this.#host.mounts.mount(this, request);
  }

  /** Says that its state has changed outside of any hook. */
  wake(): void {
    this.#host.wake();
  }

  /** Runs code of the app that no event or action led to. A throw ends the app, as it does in a hook. */
  runHook(hook: () => unknown): void {
    this.#host.tree.call(this, hook);
    this.wake();
  }

  /** Calls `use` with the newest frame, as this entity sees it. Gives `undefined` before the first frame. */
  withFrame<T>(use: (frame: Frame) => T): T | undefined {
    const { frame } = this.#host.scene;
    if (!frame) return undefined;
    const { focused, hovered } = frame;
    frame.focused = this.focused;
    frame.hovered = this.hovered;
    try {
      return use(frame);
    } finally {
      frame.focused = focused;
      frame.hovered = hovered;
    }
  }
}
