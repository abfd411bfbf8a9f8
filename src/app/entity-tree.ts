import { show } from '../base/validate.js';
import type { TuiEvent } from '../events/types.js';
import type { Component } from './component.js';
import { isPromiseLike } from './effects.js';
import { type EntityHost, EntityNode } from './entity-node.js';

/** How the tree reports back. */
export interface TreeHost {
  /** An async hook has started, and may go on at once. */
  holdInput(): void;
  /** An async hook has ended. */
  wake(): void;
  fail(error: unknown): void;
}

/** The mounted entities, and every call to their hooks except `draw`. A hook that throws is reported to the host. */
export class EntityTree {
  /** Set after a failure: components get no more events and actions. */
  muted = false;
  private readonly host: TreeHost;
  private readonly entityHost: EntityHost;
  // In the order of spawning, and only those with the hook: an action costs nothing for entities that ignore it.
  private readonly updaters = new Set<EntityNode>();
  private readonly listeners = new Set<EntityNode>();
  private readonly disposals = new Set<PromiseLike<unknown>>();
  private lastId = 0;

  constructor(host: TreeHost, entityHost: EntityHost) {
    this.host = host;
    this.entityHost = entityHost;
  }

  /** Makes an entity that is not mounted yet. Under a parent that is gone, it is despawned from the start. */
  create(component: Component<unknown>, parent?: EntityNode): EntityNode {
    checkComponent(component);
    const node = new EntityNode(this.entityHost, ++this.lastId, component, parent);
    node.alive = parent?.alive ?? true;
    return node;
  }

  mount(node: EntityNode): void {
    node.parent?.children.add(node);
    this.noteHooks(node);
    this.call(node, () => node.component.init?.(node.context));
  }

  /** Looks again at which components have `update` and `handleEvent`. */
  findHooks(root: EntityNode): void {
    const nodes = [root];
    for (const node of nodes) for (const child of node.children) nodes.push(child);
    this.updaters.clear();
    this.listeners.clear();
    for (const node of nodes.sort((a, b) => a.id - b.id)) this.noteHooks(node);
  }

  /** Ends an entity and everything under it, children first. */
  unmount(node: EntityNode): void {
    node.alive = false;
    node.parent?.children.delete(node);
    this.updaters.delete(node);
    this.listeners.delete(node);
    for (const child of [...node.children].reverse()) if (child.alive) this.unmount(child);
    this.call(node, () => node.lifetime.end());
    this.call(node, () => this.trackDisposal(node.component.dispose?.()));
    node.drawnBy = node.focusBefore = undefined;
  }

  update(action: unknown): void {
    this.forEach(this.updaters, true, (node) => node.component.update?.(action, node.context));
  }

  broadcast(event: TuiEvent): void {
    // If each tick woke the app through an async `handleEvent`, it would never go idle.
    const wakes = event.type !== 'tick' && event.type !== 'render';
    this.forEach(this.listeners, wakes, (node) => node.component.handleEvent?.(event, node.context));
  }

  /** Offers an event to one entity, and says whether the event stops there. A failure stops it too. */
  offer(node: EntityNode, event: TuiEvent): boolean {
    if (!node.alive || this.muted) return this.muted;
    return this.call(node, () => node.component.handleEvent?.(event, node.context)) === true || this.muted;
  }

  /** Resolves when every async `dispose` has ended. */
  async disposed(): Promise<void> {
    await Promise.allSettled(this.disposals);
  }

  /** Runs a hook. If it is async, its failure counts as a throw, and its end `wakes` the app. */
  call(node: EntityNode, hook: (node: EntityNode) => unknown, wakes = true): unknown {
    try {
      const result = hook(node);
      if (isPromiseLike(result)) {
        if (wakes) this.host.holdInput();
        result.then(
          () => wakes && this.host.wake(),
          (error) => this.host.fail(error),
        );
      }
      return result;
    } catch (error) {
      this.host.fail(error);
      return undefined;
    }
  }

  private noteHooks(node: EntityNode): void {
    if (node.component.update) this.updaters.add(node);
    if (node.component.handleEvent) this.listeners.add(node);
  }

  private trackDisposal(result: unknown): unknown {
    if (isPromiseLike(result)) {
      const forget = () => this.disposals.delete(result);
      this.disposals.add(result);
      result.then(forget, forget);
    }
    return result;
  }

  private forEach(nodes: Set<EntityNode>, wakes: boolean, hook: (node: EntityNode) => unknown): void {
    const newest = this.lastId;
    for (const node of nodes) {
      // An entity does not get the action or event that caused it to be spawned.
      if (node.id > newest || this.muted) break;
      this.call(node, hook, wakes);
    }
  }
}

export function checkComponent(component: unknown): void {
  if (typeof (component as Component | undefined)?.draw === 'function') return;
  const hint = typeof component === 'function' ? ' (did you leave out `new`?)' : '';
  throw new TypeError(`A component must be an object with a draw method, but is ${show(component)}${hint}`);
}
