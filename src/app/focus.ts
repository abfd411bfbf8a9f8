import type { EntityNode } from './entity-node.js';
import type { Scene } from './scene.js';

/** Forwards or backwards in the Tab order. */
export type Step = 1 | -1;

/** The app, or a modal. Each has a focus of its own, and only the newest has the keyboard. */
interface Scope {
  readonly root: EntityNode;
  /** The entity that was given the focus. */
  chosen: EntityNode | undefined;
  /** In place of `chosen`: the `control` or `child` that had the focus when it stopped being drawn. */
  gone: EntityNode | undefined;
  /** What was drawn before that one, so that Tab goes on from the same place. */
  resumeAfter: EntityNode | undefined;
  /** Gets the keys while the chosen entity is not drawn. */
  standIn: EntityNode | undefined;
  /** Moves to make again when the next frame has told the order, and where they started. */
  pending: { readonly steps: Step[]; readonly from: Pick<Scope, 'chosen' | 'gone' | 'standIn'> } | undefined;
  /** A new modal focuses its first focusable entity. */
  focusFirst: boolean;
  /** For each direction, from a place in the order that cannot take the focus to a later one that may. */
  readonly skips: Record<Step, Map<number, number>>;
}

/** Decides which entity gets the keys. */
export class Focus {
  private readonly scene: Scene;
  private readonly changed: () => void;
  private readonly scopes: Scope[] = [];
  /** When each state or component last got the focus. It outlasts the entity, for a page that is shown again. */
  private readonly lastFocused = new WeakMap<object, number>();
  private clock = 0;
  /** The entities whose `focus` option turned true in the frame that is being drawn. */
  private requests: EntityNode[] = [];

  constructor(scene: Scene, changed: () => void) {
    this.scene = scene;
    this.changed = changed;
  }

  /** The entity that gets keys first. */
  get target(): EntityNode {
    return targetOf(this.active);
  }

  private get active(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  isWithin(node: EntityNode): boolean {
    return this.scene.route(this.target).includes(node);
  }

  /** Traps the focus under `root` until that is despawned. */
  openScope(root: EntityNode): void {
    this.scopes.push({
      root,
      chosen: undefined,
      gone: undefined,
      resumeAfter: undefined,
      standIn: undefined,
      pending: undefined,
      focusFirst: root.parent !== undefined && !root.component.focusable,
      skips: { 1: new Map(), [-1]: new Map() },
    });
  }

  /** Whether no modal stands in the way of input to `node`. */
  reaches(node: EntityNode): boolean {
    return this.scopes.length === 1 || this.scopeOf(node) === this.active;
  }

  give(node: EntityNode, reveal = true): void {
    const scope = this.scopeOf(node);
    scope.pending = undefined;
    this.choose(scope, node, reveal);
  }

  take(node: EntityNode): void {
    for (const scope of this.scopes) {
      if (scope.chosen !== node) continue;
      scope.chosen = scope.standIn = scope.pending = undefined;
      this.changed();
    }
  }

  /** Asks for the focus from within a frame. It is decided when the whole frame has been drawn. */
  request(node: EntityNode): void {
    this.requests.push(node);
  }

  /** A `control` or `child` is now drawn by another entity. It keeps the focus, unless it has crossed into a modal. */
  replace(old: EntityNode, node: EntityNode): void {
    const scope = this.scopeOf(node);
    if (scope.chosen === old) scope.chosen = node;
  }

  /** Moves along the order of the last frame, and wraps. */
  move(step: Step): void {
    this.active.pending = undefined;
    this.moveIn(this.active, step);
  }

  /**
   * Moves along the order of the next frame, since the caller may just have changed what is drawn. Until then the
   * focus is where the last frame's order puts it, so that `entity.focused` can be read at once.
   */
  moveAfterFrame(step: Step): void {
    const scope = this.active;
    const { chosen, gone, standIn } = scope;
    scope.pending ??= { steps: [], from: { chosen, gone, standIn } };
    scope.pending.steps.push(step);
    const next = this.next(scope, step);
    if (next) Object.assign(scope, { chosen: next, gone: undefined, standIn: undefined });
    this.changed();
  }

  /** Passes the focus on after `despawned` and its children have ended. `hidden` says that not being drawn ended it. */
  recover(despawned: EntityNode, hidden: boolean): void {
    const { scopes, scene } = this;
    if (!scopes[0].root.alive) return;
    for (let index = scopes.length - 1; index > 0; index--) {
      if (!scopes[index].root.alive) scopes.splice(index, 1);
    }
    for (const scope of scopes) {
      const lost = scope.chosen;
      if (lost && !lost.alive) {
        scope.chosen = scope.standIn = undefined;
        const opener = despawned.layer?.opener;
        const successor = opener?.alive ? opener : this.neighbor(scope, lost);
        if (successor) this.choose(this.scopeOf(successor), successor);
        else if (hidden && !scene.shows(lost)) scope.gone = lost;
      }
      if (scope.gone || scope.standIn) scope.standIn = this.standInFor(scope);
    }
  }

  /** To be called before a frame is drawn. */
  prepare(): void {
    this.requests = [];
    for (const scope of this.scopes) {
      clearSkips(scope);
      const from = scope.pending?.from;
      if (!from) continue;
      if (from.chosen?.alive === false || from.standIn?.alive === false) scope.pending = undefined;
      else Object.assign(scope, from);
    }
  }

  /** To be called after a frame is drawn. Says whether it should be drawn again, because the focus moved. */
  settle(): boolean {
    const before = this.target;
    for (const scope of this.scopes) {
      clearSkips(scope);
      this.followAppeared(scope);
      this.followHidden(scope);
      scope.standIn = this.standInFor(scope);
      const steps = scope.pending?.steps ?? [];
      if (scope.focusFirst && !scope.chosen) steps.unshift(1);
      scope.pending = undefined;
      scope.focusFirst = false;
      for (const step of steps) this.moveIn(scope, step);
    }
    return this.target !== before;
  }

  private moveIn(scope: Scope, step: Step): void {
    const next = this.next(scope, step);
    if (!next) return;
    this.choose(scope, next);
    (next.component as { enterByTab?(step: Step): void }).enterByTab?.(step);
  }

  private choose(scope: Scope, node: EntityNode, reveal = true): void {
    scope.chosen = node;
    scope.gone = scope.resumeAfter = scope.standIn = undefined;
    this.lastFocused.set(node.key ?? node.component, ++this.clock);
    if (scope !== this.active) return;
    if (reveal) this.scene.toReveal = node;
    this.changed();
  }

  /**
   * What appears gets the focus if it asks for it, or if the focus is hidden and it has had the focus before. Of all
   * that appear together, the one that had it most recently wins: that is how a page gets its focus back.
   */
  private followAppeared(scope: Scope): void {
    const { scene } = this;
    if (scene.appeared.length === 0 && this.requests.length === 0) return;
    const inScope = (node: EntityNode) => node.alive && this.scopeOf(node) === scope;
    const requested = this.requests.findLast(inScope);
    const wanted = scope.chosen ?? scope.gone;
    if (!requested && (!wanted || scene.shows(wanted))) return;

    const appeared = scene.appeared.filter(inScope);
    // A page that was given the focus passes it on to a field of its own that asks for it.
    const around = requested ? scene.route(requested).slice(1) : [];
    let winner = requested;
    let latest = 0;
    for (const node of !requested || appeared.includes(requested) ? appeared : []) {
      const time = this.lastFocused.get(node.key ?? node.component) ?? 0;
      if (time <= latest || around.includes(node)) continue;
      if (node !== wanted && node !== requested && !node.component.focusable) continue;
      winner = node;
      latest = time;
    }
    if (!winner || winner === scope.chosen) return;
    if (requested && wanted && scene.shows(wanted) && !appeared.includes(wanted)) {
      for (const node of appeared) node.focusBefore = wanted;
    }
    this.choose(scope, winner);
  }

  /** What took the focus by appearing, such as a search box, gives it back when it goes. */
  private followHidden(scope: Scope): void {
    const { scene } = this;
    const { chosen } = scope;
    if (!chosen?.key || scene.shows(chosen)) return;
    const { focusBefore } = chosen;
    if (focusBefore?.alive && scene.shows(focusBefore)) this.choose(scope, focusBefore, false);
    else scope.resumeAfter = scene.previousOrder.findLast((node, at) => at < chosen.drawnAt && scene.shows(node));
  }

  /** The nearest ancestor on the screen, if the entity that should have the focus is not. */
  private standInFor(scope: Scope): EntityNode | undefined {
    let node = scope.chosen ?? scope.gone;
    if (!node) return undefined;
    while (node && node !== scope.root && !(node.alive && this.scene.shows(node))) node = node.parent;
    if (node && node === scope.chosen) return undefined;
    return node && this.scopeOf(node) === scope ? node : scope.root;
  }

  /** Where Tab or Shift+Tab goes. */
  private next(scope: Scope, step: Step): EntityNode | undefined {
    const { scene } = this;
    const { order } = scene;
    const { standIn, resumeAfter } = scope;
    const target = targetOf(scope);
    let from = scene.shows(target) ? target.drawnAt : Math.min(0, -step);
    if (standIn && resumeAfter && scene.shows(resumeAfter)) from = resumeAfter.drawnAt + Math.max(0, -step);
    for (let distance = 1; distance <= order.length; distance++) {
      const node = order[(from + step * distance + order.length) % order.length];
      if (this.canTake(scope, node)) return node;
    }
    return undefined;
  }

  /** The next entity in the Tab order or, at its end, the one before. */
  private neighbor(scope: Scope, lost: EntityNode): EntityNode | undefined {
    if (!this.scene.shows(lost)) return undefined;
    return this.search(scope, lost.drawnAt, 1) ?? this.search(scope, lost.drawnAt, -1);
  }

  /** It remembers what it has passed over. Without that, despawning n focused entities would take n² steps. */
  private search(scope: Scope, from: number, step: Step): EntityNode | undefined {
    const { order } = this.scene;
    const skips = scope.skips[step];
    const passed: number[] = [];
    let index = from + step;
    while (order[index] && !this.canTake(scope, order[index])) {
      passed.push(index);
      index = skips.get(index) ?? index + step;
    }
    for (const place of passed) skips.set(place, index);
    return order[index];
  }

  private canTake(scope: Scope, node: EntityNode): boolean {
    return node.alive && !!node.component.focusable && node.layer?.kind !== 'toast' && this.scopeOf(node) === scope;
  }

  private scopeOf(node: EntityNode): Scope {
    if (this.scopes.length === 1) return this.scopes[0];
    const top = this.scene.route(node).at(-1);
    return this.scopes.find((scope) => scope.root === top) ?? this.scopes[0];
  }
}

function targetOf(scope: Scope): EntityNode {
  return scope.standIn ?? scope.chosen ?? scope.root;
}

function clearSkips({ skips }: Scope): void {
  skips[1].clear();
  skips[-1].clear();
}
