import { nameOf } from './entity.js';
import type { EntityNode, MountRequest } from './entity-node.js';
import type { EntityTree } from './entity-tree.js';
import type { Focus } from './focus.js';
import type { Scene } from './scene.js';

/** What mounting acts on. */
export interface MountParts {
  readonly tree: Pick<EntityTree, 'create' | 'mount' | 'unmount' | 'muted'>;
  readonly scene: Pick<Scene, 'shows' | 'expected'>;
  readonly focus: Pick<Focus, 'request' | 'replace' | 'recover'>;
}

/** The entities of `control` and `child`. Each is mounted when it is drawn, and ends with the first frame without it. */
export class Mounts {
  private readonly parts: MountParts;
  private readonly nodes = new Map<object, EntityNode>();
  /** An `init` or a `dispose` of the app has run since the last `sweep`, so what was drawn may be out of date. */
  private ranHooks = false;

  constructor(parts: MountParts) {
    this.parts = parts;
  }

  get(key: object): EntityNode | undefined {
    const node = this.nodes.get(key);
    return node?.alive ? node : undefined;
  }

  /** The entity for a request that `parent` is drawing, or `undefined` if there is nothing to draw. */
  mount(parent: EntityNode, request: MountRequest): EntityNode | undefined {
    const { tree, scene, focus } = this.parts;
    const { key } = request;
    const { expected } = scene;
    let node = expected?.key === key && expected.alive ? expected : this.get(key);
    if (node && scene.shows(node)) throw drawnTwice(node);
    if (node?.parent !== parent) {
      if (!parent.alive) return undefined;
      const moved = node;
      node = tree.create(request.create(), parent);
      if (moved) {
        focus.replace(moved, node);
        this.unmount(moved);
      }
      node.key = key;
      this.nodes.set(key, node);
      tree.mount(node);
      this.ranHooks ||= node.component === key && node.component.init !== undefined;
    }
    if (request.focus && !node.asksForFocus) focus.request(node);
    node.asksForFocus = request.focus;
    return tree.muted ? undefined : node;
  }

  /** Ends those that the frame did not draw. Says whether the frame should be drawn again. */
  sweep(): boolean {
    for (const node of this.nodes.values()) {
      if (node.alive && this.parts.scene.shows(node)) continue;
      this.nodes.delete(node.key as object);
      if (node.alive) this.unmount(node);
    }
    const { ranHooks } = this;
    this.ranHooks = false;
    return ranHooks;
  }

  private unmount(node: EntityNode): void {
    // Its children may be popups, which this frame has drawn.
    this.ranHooks ||= node.children.size > 0 || (node.component === node.key && node.component.dispose !== undefined);
    this.parts.tree.unmount(node);
    this.parts.focus.recover(node, true);
  }
}

function drawnTwice(node: EntityNode): Error {
  const [what, call] = node.component === node.key ? ['component', 'child'] : ['state', 'control'];
  return new Error(
    `${nameOf(node)} was drawn twice in one frame. A ${call}() is known by its ${what}, so give each one a ${what} of its own`,
  );
}
