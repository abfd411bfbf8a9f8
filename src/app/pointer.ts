import type { MouseEvent } from '../events/types.js';
import type { EntityNode } from './entity-node.js';
import type { Runtime } from './runtime.js';
import type { Region } from './scene.js';

/** Routes the mouse: hit testing, hover, click to focus, and drags that stay with the entity they began on. */
export class Pointer {
  hovered: EntityNode | undefined;
  private readonly runtime: Runtime;
  private position: MouseEvent | undefined;
  /** The route of the button that is down. */
  private grab: EntityNode[] | undefined;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  handle(event: MouseEvent): void {
    const { selection } = this.runtime;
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
    } else {
      if (event.kind !== 'move') selection.clear();
      this.bubble(event, this.routeOf(region));
    }
  }

  /** Catches up with the frame just drawn, and says whether another entity is now under the pointer. */
  settle(): boolean {
    const before = this.hovered;
    if (!this.runtime.tui.mouse) this.position = undefined;
    this.hovered = this.regionUnderPointer()?.node;
    return this.hovered !== before;
  }

  /** The window lost the focus, so where the pointer is, is no longer known. */
  leave(): void {
    this.position = undefined;
    this.hovered = undefined;
  }

  private press(event: MouseEvent, region: Region | undefined): void {
    const { focus, layers, scene, selection } = this.runtime;
    const route = this.routeOf(region);
    this.grab = route;
    selection.clear();
    layers.dismissPopupsOutside(region?.node);
    // An open drop-down is told of a click elsewhere, so that it can close.
    if (!route.includes(focus.target) && scene.drawsAbove(focus.target)) this.bubble(event, [focus.target]);
    const focusable = route.find((node) => node.alive && node.component.focusable);
    // Not revealed: scrolling now would move it from under the pointer.
    if (focusable) focus.give(focusable, false);
    if (!this.bubble(event, route) && region && event.button === 'left') selection.begin(event, region);
  }

  private regionUnderPointer(): Region | undefined {
    const { focus, scene } = this.runtime;
    const region = this.position && scene.hit(this.position.x, this.position.y);
    return region && (region.node.layer?.kind === 'toast' || focus.reaches(region.node)) ? region : undefined;
  }

  /** What floats keeps the mouse to itself: further up, the event would seem to be for whatever lies beneath. */
  private routeOf(region: Region | undefined): EntityNode[] {
    if (!region) return [];
    if (region.above) return [region.node];
    const route = this.runtime.scene.route(region.node);
    const layer = route.findIndex((node) => node.layer);
    return layer < 0 ? route : route.slice(0, layer + 1);
  }

  private bubble(event: MouseEvent, route: readonly EntityNode[]): boolean {
    return route.some((node) => {
      const local = { ...event, localX: event.x - (node.area?.x ?? 0), localY: event.y - (node.area?.y ?? 0) };
      if (this.runtime.tree.offer(node, local)) return true;
      if (node.layer?.kind !== 'toast' || event.kind !== 'down') return false;
      node.despawn();
      return true;
    });
  }
}
