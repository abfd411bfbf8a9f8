import { show } from '../base/validate.js';
import { Subject, Subscription } from '../events/rx.js';
import type { KeyEvent, KeyReleaseEvent, PasteEvent, TuiEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import type { Tui } from '../tui/tui.js';
import { ActionQueue } from './action-queue.js';
import type { Component } from './component.js';
import type { Context } from './context.js';
import type { EffectError } from './effects.js';
import { createContext } from './entity-context.js';
import { EntityNode } from './entity-node.js';
import { EntityTree } from './entity-tree.js';
import { Focus } from './focus.js';
import { InputHold } from './input-hold.js';
import { Layers } from './layers/layers.js';
import type { AppOptions } from './options.js';
import { Pointer } from './pointer.js';
import { Scene } from './scene.js';
import { TextSelection } from './text-selection.js';

/** Something that watches the app from outside its entities, and draws over them: the inspector. */
export interface Overlay {
  /** Sees each event first, and says whether it took it. */
  intercept(event: TuiEvent): boolean;
  draw(frame: Frame): void;
}

/** One run of an app on an open terminal: it joins the parts, routes events and decides how the run ends. */
export class Runtime {
  readonly tui: Tui;
  readonly scene = new Scene();
  readonly tree = new EntityTree(this);
  readonly focus = new Focus(this.scene, () => this.wake());
  readonly pointer = new Pointer(this);
  readonly layers = new Layers(this);
  readonly inputHold = new InputHold();
  readonly selection: TextSelection;
  readonly actions: ActionQueue<unknown>;
  readonly events$ = new Subject<TuiEvent>();
  readonly actions$ = new Subject<unknown>();
  readonly root: EntityNode;
  overlay: Overlay | undefined;
  private readonly options: AppOptions<unknown>;
  private readonly input = new Subscription();
  private ending = false;
  private ended = false;
  private failure: { error: unknown } | undefined;
  private endRun = () => {};
  /** Components may have changed what they draw since the last frame. */
  private stale = true;
  private spawnedSinceFrame = true;
  private drawing = false;
  private focusDrawn: EntityNode | undefined;

  constructor(tui: Tui, root: Component<unknown>, options: AppOptions<unknown>) {
    this.tui = tui;
    this.options = options;
    this.selection = new TextSelection(options.selectText === false ? undefined : (text) => tui.setClipboard(text));
    this.actions = new ActionQueue(tui.clock, (action) => this.deliver(action));
    this.root = new EntityNode(this, this.tree.nextId(), root, undefined);
    this.focus.openScope(this.root);
  }

  /** Runs until the app quits or fails. By then every component is disposed and the terminal is closed. */
  async run(): Promise<void> {
    // Awaiting also takes the end out of whichever hook asked for it.
    await new Promise<void>((resolve) => {
      this.endRun = resolve;
      this.tree.mount(this.root);
      if (this.ending) return;
      this.input.add(
        this.tui.events$.subscribe({
          next: (event) => this.inputHold.pass(() => this.handle(event)),
          error: (error) => this.fail(error),
          complete: () => this.inputHold.pass(() => this.quit()),
        }),
      );
    });
    this.input.unsubscribe();
    this.actions.finish();
    // An inline view stays on the screen, and should show how things ended.
    if (this.stale && !this.tui.closed) this.guard(() => this.draw());
    this.tree.unmount(this.root);
    this.events$.complete();
    this.actions$.complete();
    await this.tui.close();
    await this.tree.disposed();
    this.ended = true;
    if (this.failure) throw this.failure.error;
  }

  quit(): void {
    this.ending = true;
    this.endRun();
  }

  fail(error: unknown): void {
    // An async hook that outlived the app: nobody is left to tell, so it stays an unhandled rejection.
    if (this.ended) throw error;
    this.failure ??= { error };
    this.actions.discard();
    this.tree.mute();
    this.quit();
  }

  effectFailed(error: EffectError): void {
    const { onError } = this.options;
    if (!onError) this.fail(error);
    else this.tree.call(this.root, (root) => onError(error, root.context));
    this.wake();
  }

  wake(): void {
    this.stale = true;
    if (!this.ending) this.tui.wake();
  }

  contextFor(node: EntityNode): Context<unknown> {
    return createContext(this, node);
  }

  /** Under a parent that is gone, as when async work comes back late, the entity is born despawned. */
  spawn(parent: EntityNode, component: Component<unknown>, prepare?: (node: EntityNode) => void): EntityNode {
    checkComponent(component);
    const node = new EntityNode(this, this.tree.nextId(), component, parent);
    node.alive = parent.alive;
    if (!node.alive) return node;
    this.spawnedSinceFrame = true;
    prepare?.(node);
    this.tree.mount(node);
    this.wake();
    return node;
  }

  despawn(node: EntityNode): void {
    if (!node.alive) return;
    if (node === this.root) {
      this.quit();
      return;
    }
    this.tree.unmount(node);
    this.focus.recover(node);
    this.wake();
  }

  moveFocus(step: 1 | -1): void {
    if (this.spawnedSinceFrame) this.focus.moveAfterFrame(step);
    else this.focus.move(step);
  }

  private deliver(action: unknown): void {
    this.tree.update(action);
    this.actions$.next(action);
    this.wake();
  }

  private handle(event: TuiEvent): void {
    if (this.ending) return;
    this.guard(() => {
      this.actions.drain();
      if (this.needsFrameBefore(event)) this.draw();
      if (this.ending || this.overlay?.intercept(event)) return;
      this.dispatch(event);
      this.events$.next(event);
      this.actions.drain();
      if (event.type === 'render') this.draw();
    });
  }

  /** Only drawing tells where things are, what a new modal focuses, and whether the focused field is a secret. */
  private needsFrameBefore(event: TuiEvent): boolean {
    if (event.type === 'mouse') return !this.root.area;
    if (event.type !== 'key' && event.type !== 'paste') return false;
    const isTab = event.type === 'key' && event.key === 'tab';
    return !this.root.area || this.focus.undecided || (!isTab && this.focus.target !== this.focusDrawn);
  }

  private dispatch(event: TuiEvent): void {
    if (event.type === 'key' || event.type === 'key-release' || event.type === 'paste') {
      this.dispatchTyped(event);
    } else if (event.type === 'mouse') {
      this.stale = true;
      this.pointer.handle(event);
    } else {
      if (event.type === 'resize') this.selection.clear();
      if (event.type === 'focus' && !event.focused) this.pointer.leave();
      this.stale = true;
      this.tree.broadcast(event);
    }
  }

  private dispatchTyped(event: KeyEvent | KeyReleaseEvent | PasteEvent): void {
    if (event.type !== 'key-release') this.selection.clear();
    const route = this.scene.route(this.focus.target);
    const isEscape = event.type === 'key' && event.key === 'escape';
    // Esc closes a popup before it reaches anything outside that popup.
    const popup = isEscape ? this.layers.newestPopup() : undefined;
    const offered = popup ? route.slice(0, route.indexOf(popup) + 1) : route;
    const taken = offered.some((node) => this.tree.offer(node, event));
    if (taken || event.type !== 'key' || event.key !== 'tab') this.stale = true;
    if (taken || event.type !== 'key') return;
    if (isEscape) this.dismiss(popup ?? route[route.length - 1]);
    else this.actOn(event);
  }

  private dismiss(node: EntityNode): void {
    if (node.layer && !node.layer.options.persistent) node.despawn();
  }

  /** What a key does when no component has taken it. */
  private actOn({ key, ctrl, alt, shift }: KeyEvent): void {
    if (alt) return;
    if (key === 'tab' && !ctrl) {
      // The order is that of drawing, and typing ahead can outrun the frames. Moving the focus leaves it as it is.
      if (this.stale) this.draw();
      this.focus.move(shift ? -1 : 1);
      this.stale = false;
    }
    if (!ctrl || this.options.signalKeys === false) return;
    if (key === 'c') this.quit();
    if (key === 'z') this.tree.call(this.root, () => this.tui.suspend());
  }

  private draw(): void {
    if (this.drawing || this.failure) return;
    this.drawing = true;
    try {
      this.stale = false;
      this.spawnedSinceFrame = false;
      this.tui.draw(this.paint);
      // Focus and hover depend on where things were drawn, and are shown by drawing.
      const focusMoved = this.focus.settle();
      if (this.pointer.settle() || focusMoved) this.tui.draw(this.paint);
      this.focusDrawn = this.focus.target;
    } finally {
      this.drawing = false;
    }
  }

  private readonly paint = (frame: Frame): void => {
    this.scene.record(frame, () => {
      frame.render(this.root);
      frame.flushAbove();
      this.layers.draw(frame);
    });
    this.selection.draw(frame);
    this.overlay?.draw(frame);
  };

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }
}

export function checkComponent(component: unknown): void {
  if (typeof (component as Component | undefined)?.draw === 'function') return;
  const hint = typeof component === 'function' ? ' (did you leave out `new`?)' : '';
  throw new TypeError(`A component must be an object with a draw method, but is ${show(component)}${hint}`);
}
