import type { MouseEvent } from '../events/types.js';
import type { EntityNode } from './entity-node.js';
import type { EntityTree } from './entity-tree.js';
import type { Focus } from './focus.js';
import type { Layers } from './layers/layers.js';
import type { Region, Scene } from './scene.js';
import type { TextSelection } from './text-selection.js';

/** What the mouse acts on. */
export interface PointerParts {
  readonly tui: { readonly mouse: boolean };
  readonly scene: Pick<Scene, 'hit' | 'route' | 'drawsAbove'>;
  readonly tree: Pick<EntityTree, 'offer'>;
  readonly focus: Pick<Focus, 'target' | 'give' | 'reaches'>;
  readonly layers: Pick<Layers, 'dismissOutside'>;
  readonly selection: Pick<TextSelection, 'begin' | 'extend' | 'release' | 'clear'>;
}

/** Routes the mouse: hit testing, hover, click to focus, and drags that stay with the entity they began on. */
export class Pointer {
  hovered: EntityNode | undefined;
  private readonly parts: PointerParts;
  private position: MouseEvent | undefined;
  /** The route of the button that is down. */
  private grab: EntityNode[] | undefined;

  constructor(parts: PointerParts) {
    this.parts = parts;
  }

  /** Says whether the event can have changed the screen. Only motion that nobody takes, within one entity, cannot. */
  handle(event: MouseEvent): boolean {
    const { selection } = this.parts;
    const hoveredBefore = this.hovered;
    this.position = event;
    const region = this.regionUnderPointer();
    this.hovered = region?.node;

    if (event.kind === 'down') {
      this.press(event, region);
    } else if (event.kind === 'drag' || event.kind === 'up') {
      const route = this.grab ?? this.routeOf(region);
      if (event.kind === 'up') this.grab = undefined;
      const taken = this.bubble(event, route);
      if (event.kind === 'up') selection.release(event);
      else if (taken) selection.clear();
      else selection.extend(event);
    } else if (event.kind === 'move') {
      return this.bubble(event, this.routeOf(region)) || this.hovered !== hoveredBefore;
    } else {
      selection.clear();
      this.bubble(event, this.routeOf(region));
    }
    return true;
  }

  /** Catches up with the frame just drawn, and says whether another entity is now under the pointer. */
  settle(): boolean {
    const before = this.hovered;
    if (!this.parts.tui.mouse) this.position = undefined;
    this.hovered = this.regionUnderPointer()?.node;
    return this.hovered !== before;
  }

  /** The window lost the focus, so the position of the pointer is no longer known. */
  leave(): void {
    this.position = undefined;
    this.hovered = undefined;
  }

  private press(event: MouseEvent, region: Region | undefined): void {
    const { focus, layers, scene, selection } = this.parts;
    const route = this.routeOf(region);
    this.grab = route;
    selection.clear();
    layers.dismissOutside(region?.node);
    // An open drop-down is told of a click elsewhere, so that it can close.
    if (!route.includes(focus.target) && scene.drawsAbove(focus.target)) this.bubble(event, [focus.target]);
    const focusable = route.find((node) => node.alive && node.component.focusable);
    // Not revealed: scrolling now would move it from under the pointer.
    if (focusable) focus.give(focusable, false);
    if (!this.bubble(event, route) && region && event.button === 'left') selection.begin(event, region);
  }

  private regionUnderPointer(): Region | undefined {
    const { focus, scene } = this.parts;
    const region = this.position && scene.hit(this.position.x, this.position.y);
    return region && (region.node.layer?.kind === 'toast' || focus.reaches(region.node)) ? region : undefined;
  }

  /** The mouse does not bubble out of a layer or a drop-down: a parent would take it for a click on what is beneath. */
  private routeOf(region: Region | undefined): EntityNode[] {
    if (!region) return [];
    if (region.above) return [region.node];
    const route = this.parts.scene.route(region.node);
    const layer = route.findIndex((node) => node.layer);
    return layer < 0 ? route : route.slice(0, layer + 1);
  }

  private bubble(event: MouseEvent, route: readonly EntityNode[]): boolean {
    return route.some((node) => {
      const local = { ...event, localX: event.x - (node.area?.x ?? 0), localY: event.y - (node.area?.y ?? 0) };
      if (this.parts.tree.offer(node, local)) return true;
      if (node.layer?.kind !== 'toast' || event.kind !== 'down') return false;
      node.despawn();
      return true;
    });
  }
}
