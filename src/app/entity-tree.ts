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
    this.call(node, () => node.component.dispose?.());
    node.drawnBy = undefined;
  }

  update(action: unknown): void {
    this.forEach(this.updaters, (node) => node.component.update?.(action, node.context));
  }

  broadcast(event: TuiEvent): void {
    this.forEach(this.listeners, (node) => node.component.handleEvent?.(event, node.context));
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

  private forEach(nodes: Set<EntityNode>, hook: (node: EntityNode) => unknown): void {
    const newest = this.lastId;
    for (const node of nodes) {
      // An entity does not get the action or event that caused it to be spawned.
      if (node.id > newest) break;
      this.call(node, hook);
    }
  }

  /** Runs a hook. If it is async, its failure counts as a throw. */
  call(node: EntityNode, hook: (node: EntityNode) => unknown): unknown {
    try {
      const result = hook(node);
      if (isPromiseLike(result)) {
        result.then(
          () => this.host.wake(),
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
