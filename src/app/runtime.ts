import { show } from '../base/validate.js';
import type { TuiEvent } from '../events/types.js';
import type { Tui } from '../tui/tui.js';
import { ActionQueue } from './action-queue.js';
import { Broadcast } from './broadcast.js';
import type { Component, Context } from './component.js';
import { Compositor } from './compositor.js';
import type { EffectError } from './effects.js';
import { createContext } from './entity-context.js';
import type { EntityNode } from './entity-node.js';
import { EntityTree } from './entity-tree.js';
import { Focus } from './focus.js';
import { InputQueue } from './input-queue.js';
import { Layers } from './layers/layers.js';
import { Mounts } from './mounts.js';
import type { AppOptions } from './options.js';
import { Pointer } from './pointer.js';
import { Router } from './router.js';
import { Scene } from './scene.js';
import { TextSelection } from './text-selection.js';

/**
 * One run of an app on an open terminal: it joins the parts, and decides how the run ends. Each part declares the few
 * members that it needs, and sees no others.
 */
export class Runtime {
  readonly tui: Tui;
  readonly root: EntityNode;
  readonly scene = new Scene();
  readonly tree: EntityTree = new EntityTree(this, this);
  readonly mounts: Mounts = new Mounts(this);
  readonly focus: Focus = new Focus(this.scene, () => this.changed());
  readonly pointer: Pointer = new Pointer(this);
  readonly layers: Layers = new Layers(this);
  readonly compositor: Compositor = new Compositor(this);
  readonly selection: TextSelection;
  readonly actions: ActionQueue<unknown>;
  readonly events = new Broadcast<TuiEvent>();
  /** Each action, after the components have had it. */
  readonly delivered = new Broadcast<unknown>();
  readonly input: InputQueue = new InputQueue({
    isReady: () => !this.ending && !this.tui.handedOff && this.tui.ownsInput,
    prepare: (event) => this.guard(() => this.router.prepare(event)),
    handle: (event) => this.guard(() => this.router.handle(event)),
    afterTurn: (task) => this.tui.clock.after(0, task),
  });
  /** If it is set, it gets failures, and the app goes on. */
  onFailure: ((error: unknown) => void) | undefined;
  private readonly router: Router = new Router(this);
  private readonly options: AppOptions<unknown>;
  private readonly failures = new Set<unknown>();
  private ending = false;
  private ended = false;
  private endRun = () => {};

  constructor(tui: Tui, root: Component<unknown>, options: AppOptions<unknown>) {
    this.tui = tui;
    this.options = options;
    this.selection = new TextSelection(options.selectText === false ? undefined : (text) => tui.setClipboard(text));
    this.actions = new ActionQueue(tui.clock, (action) => this.deliver(action));
    this.root = this.tree.create(root);
    this.focus.openScope(this.root);
  }

  /** Runs until the app quits or fails. By then every component is disposed and the terminal is closed. */
  async run(): Promise<void> {
    const { tui, input, compositor } = this;
    // Awaiting this also lets the hook that asked for the end return first.
    const end = new Promise<void>((resolve) => {
      this.endRun = resolve;
    });
    this.tree.mount(this.root);
    const stopListening = this.ending
      ? undefined
      : tui.listen({
          next: (event) => input.push(event),
          error: (error) => this.fail(error),
          complete: () => input.end(() => this.quit()),
        });
    await end;

    stopListening?.();
    // What was typed after the key that ended this app is for the next one.
    tui.putBack(input.takeRest());
    this.actions.finish();
    // An inline view stays on the screen, and should show how things ended.
    if (!compositor.isShown && !tui.closed && !this.tree.muted) this.guard(() => compositor.show());
    this.tree.unmount(this.root);
    await tui.close().catch((error) => this.fail(error));
    await this.tree.disposed();
    this.ended = true;
    if (this.failures.size > 0) throw combine([...this.failures]);
  }

  quit(): void {
    this.ending = true;
    this.endRun();
  }

  fail(error: unknown): void {
    // An async hook that outlived the app: nobody is left to tell, so it stays an unhandled rejection.
    if (this.ended) throw error;
    if (this.onFailure && !this.ending && !this.tui.closed) {
      this.onFailure(error);
      return;
    }
    this.failures.add(error);
    this.actions.discard();
    this.tree.muted = true;
    this.quit();
  }

  effectFailed(error: EffectError): void {
    const { onError } = this.options;
    // Once the root is gone, `onError` could no longer show anything.
    if (!onError || !this.root.alive) this.fail(error);
    else this.tree.call(this.root, (root) => onError(error, root.context));
    this.changed();
  }

  signalKey(letter: string): void {
    if (this.options.signalKeys === false) return;
    if (letter === 'c') this.quit();
    if (letter === 'z') this.tree.call(this.root, () => this.tui.suspend());
  }

  holdInput(): void {
    this.input.hold();
  }

  /** Code of the app has run, and may have changed what it draws. */
  wake(): void {
    this.compositor.outdated = true;
    if (!this.ending) this.tui.wake();
  }

  contextFor(node: EntityNode): Context<unknown> {
    return createContext(this, node);
  }

  /** `prepare` runs before the component's `init`. */
  spawn(parent: EntityNode, component: Component<unknown>, prepare?: (node: EntityNode) => void): EntityNode {
    const node = this.tree.create(component, parent);
    if (!node.alive) return node;
    prepare?.(node);
    this.tree.mount(node);
    this.changed();
    return node;
  }

  despawn(node: EntityNode): void {
    if (!node.alive) return;
    if (node === this.root) {
      this.quit();
      return;
    }
    this.tree.unmount(node);
    this.focus.recover(node, false);
    this.changed();
  }

  /** The code of the components has changed. */
  refresh(): void {
    this.tree.findHooks(this.root);
    this.changed();
  }

  private changed(): void {
    this.router.noteChange();
    this.wake();
  }

  private deliver(action: unknown): void {
    this.tree.update(action);
    this.delivered.next(action);
    this.changed();
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }
}

/** One failure is thrown as it is. Several are thrown together, with the first as the cause. */
function combine(failures: readonly unknown[]): unknown {
  if (failures.length === 1) return failures[0];
  const messages = new Set(failures.map((error) => (error instanceof Error ? error.message : show(error))));
  return new AggregateError(failures, [...messages].join('; then: '), { cause: failures[0] });
}
