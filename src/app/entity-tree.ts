import type { TuiEvent } from '../events/types.js';
import { isPromiseLike } from './effects.js';
import type { EntityNode } from './entity-node.js';

/** How the tree reports back. */
export interface TreeHost {
  wake(): void;
  fail(error: unknown): void;
}

/** The mounted entities, and every call to their hooks but `draw`. A hook that throws is reported, never passed up. */
export class EntityTree {
  private readonly host: TreeHost;
  // In the order of spawning, and only those with the hook: an action costs nothing for entities that ignore it.
  private readonly updaters = new Set<EntityNode>();
  private readonly listeners = new Set<EntityNode>();
  private readonly disposals = new Set<PromiseLike<unknown>>();
  private lastId = 0;

  constructor(host: TreeHost) {
    this.host = host;
  }

  nextId(): number {
    return ++this.lastId;
  }

  mount(node: EntityNode): void {
    node.parent?.children.add(node);
    if (node.component.update) this.updaters.add(node);
    if (node.component.handleEvent) this.listeners.add(node);
    this.call(node, () => node.component.init?.(node.context));
  }

  /** Ends an entity and everything under it, children first. */
  unmount(node: EntityNode): void {
    node.alive = false;
    node.parent?.children.delete(node);
    this.updaters.delete(node);
    this.listeners.delete(node);
    for (const child of [...node.children].reverse()) if (child.alive) this.unmount(child);
    this.call(node, () => node.lifetime.unsubscribe());
    this.call(node, () => this.trackDisposal(node.component.dispose?.()));
    node.drawnBy = undefined;
  }

  update(action: unknown): void {
    this.forEach(this.updaters, true, (node) => node.component.update?.(action, node.context));
  }

  broadcast(event: TuiEvent): void {
    // If each tick woke the app through an async `handleEvent`, it would never go idle.
    this.forEach(this.listeners, false, (node) => node.component.handleEvent?.(event, node.context));
  }

  /** Offers an event to one entity, and says whether it took it. */
  offer(node: EntityNode, event: TuiEvent): boolean {
    return node.alive && this.call(node, () => node.component.handleEvent?.(event, node.context)) === true;
  }

  /** Stops all delivery, after a failure. */
  mute(): void {
    this.updaters.clear();
    this.listeners.clear();
  }

  /** Resolves when every async `dispose` has ended. */
  async disposed(): Promise<void> {
    await Promise.allSettled(this.disposals);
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
      if (node.id > newest) break;
      this.call(node, hook, wakes);
    }
  }

  /** Runs a hook. If it is async, its failure counts as a throw, and its end `wakes` the app. */
  call(node: EntityNode, hook: (node: EntityNode) => unknown, wakes = true): unknown {
    try {
      const result = hook(node);
      if (isPromiseLike(result)) {
        result.then(
          () => wakes && this.host.wake(),
          (error) => this.host.fail(error),
        );
      }
      return result;
    } catch (error) {
      this.host.fail(error);
      // Counts as taken, so that the event goes no further.
      return true;
    }
  }
}
