import type { EntityNode } from './entity-node.js';
import type { Scene } from './scene.js';

/** The app, or a modal. Each remembers its own focus, and only the newest has the keyboard. */
interface Scope {
  readonly root: EntityNode;
  chosen: EntityNode | undefined;
  /** Moves that wait for a frame to tell the order, such as a new modal's to its first focusable entity. */
  moves: (1 | -1)[];
}

/** Who has the keyboard. */
export class Focus {
  private readonly scene: Scene;
  private readonly changed: () => void;
  private readonly scopes: Scope[] = [];
  /** Has the keyboard while the chosen entity is hidden, as on another tab page. */
  private standIn: EntityNode | undefined;

  constructor(scene: Scene, changed: () => void) {
    this.scene = scene;
    this.changed = changed;
  }

  /** The entity that gets keys first. */
  get target(): EntityNode {
    return this.standIn ?? this.active.chosen ?? this.active.root;
  }

  /** Whether a frame must be drawn before `target` can be trusted. */
  get undecided(): boolean {
    return this.active.moves.length > 0;
  }

  private get active(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  /** Traps the focus under `root` until that is despawned. */
  openScope(root: EntityNode): void {
    const findsFirst = root.parent !== undefined && !root.component.focusable;
    this.scopes.push({ root, chosen: undefined, moves: findsFirst ? [1] : [] });
    this.standIn = undefined;
  }

  /** Whether no modal stands in the way of input to `node`. */
  reaches(node: EntityNode): boolean {
    return this.scopes.length === 1 || this.scopeOf(node) === this.active;
  }

  give(node: EntityNode, reveal = true): void {
    const scope = this.scopeOf(node);
    scope.chosen = node;
    scope.moves = [];
    if (scope !== this.active) return;
    this.standIn = undefined;
    if (reveal) this.scene.toReveal = node;
    this.changed();
  }

  take(node: EntityNode): void {
    for (const scope of this.scopes) {
      if (scope.chosen !== node) continue;
      scope.chosen = undefined;
      if (scope === this.active) this.standIn = undefined;
      this.changed();
    }
  }

  /** Moves along the order of drawing, and wraps. */
  move(step: 1 | -1): void {
    const { order } = this.scene;
    const from = this.scene.shows(this.target) ? this.target.drawnAt : Math.min(0, -step);
    for (let distance = 1; distance <= order.length; distance++) {
      const node = order[(from + step * distance + order.length) % order.length];
      if (this.canTake(node, this.active)) {
        this.give(node);
        return;
      }
    }
  }

  moveAfterFrame(step: 1 | -1): void {
    this.active.moves.push(step);
  }

  /** Finds a new home for the focus after `gone` and its children were despawned. */
  recover(gone: EntityNode): void {
    if (!this.scopes[0].root.alive) return;
    const before = this.active;
    for (let index = this.scopes.length - 1; index > 0; index--) {
      if (!this.scopes[index].root.alive) this.scopes.splice(index, 1);
    }
    if (this.active !== before || this.standIn?.alive === false) this.standIn = undefined;
    for (const scope of this.scopes) {
      const lost = scope.chosen;
      if (!lost || lost.alive) continue;
      const opener = gone.layer?.focusBefore;
      scope.chosen = undefined;
      const heir = opener?.alive ? opener : this.neighbor(lost, scope);
      if (heir) this.give(heir);
    }
  }

  /** Catches up with the frame just drawn, and says whether that moved the focus. */
  settle(): boolean {
    const before = this.target;
    const scope = this.active;
    for (const step of scope.moves.splice(0)) this.move(step);
    let shown = scope.chosen;
    if (shown?.area) while (shown && shown !== scope.root && !this.scene.shows(shown)) shown = shown.parent;
    this.standIn = shown === scope.chosen ? undefined : shown && this.reaches(shown) ? shown : scope.root;
    return this.target !== before;
  }

  /** The next entity in the Tab order or, at its end, the one before. */
  private neighbor(lost: EntityNode, scope: Scope): EntityNode | undefined {
    if (!this.scene.shows(lost)) return undefined;
    const { order } = this.scene;
    for (const step of [1, -1]) {
      for (let index = lost.drawnAt + step; order[index]; index += step) {
        if (this.canTake(order[index], scope)) return order[index];
      }
    }
    return undefined;
  }

  private canTake(node: EntityNode, scope: Scope): boolean {
    return node.alive && !!node.component.focusable && node.layer?.kind !== 'toast' && this.scopeOf(node) === scope;
  }

  private scopeOf(node: EntityNode): Scope {
    const top = this.scopes.length > 1 ? this.scene.route(node).at(-1) : undefined;
    return this.scopes.find((scope) => scope.root === top) ?? this.scopes[0];
  }
}
