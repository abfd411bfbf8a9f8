import { isKeyName } from '../events/keys.js';
import type { KeyEvent, KeyReleaseEvent, MouseEvent, PasteEvent, TuiEvent } from '../events/types.js';
import type { ActionQueue } from './action-queue.js';
import type { Broadcast } from './broadcast.js';
import type { Compositor } from './compositor.js';
import type { EntityNode } from './entity-node.js';
import type { EntityTree } from './entity-tree.js';
import type { Focus } from './focus.js';
import type { InputQueue } from './input-queue.js';
import type { Layers } from './layers/layers.js';
import type { Pointer } from './pointer.js';
import type { Scene } from './scene.js';
import type { TextSelection } from './text-selection.js';

type TypedEvent = KeyEvent | KeyReleaseEvent | PasteEvent;

/** What events are routed by, and to. */
export interface RouterParts {
  readonly compositor: Pick<Compositor, 'outdated' | 'overlay' | 'refresh' | 'show'>;
  readonly input: Pick<InputQueue, 'held' | 'settling' | 'hold' | 'expectPromises'>;
  readonly actions: Pick<ActionQueue<unknown>, 'drain' | 'drainForInput' | 'length'>;
  readonly events: Broadcast<TuiEvent>;
  readonly scene: Pick<Scene, 'frame' | 'route'>;
  readonly tree: Pick<EntityTree, 'offer' | 'broadcast' | 'muted'>;
  readonly focus: Pick<Focus, 'target' | 'move' | 'moveAfterFrame'>;
  readonly pointer: Pick<Pointer, 'handle' | 'leave'>;
  readonly layers: Pick<Layers, 'topPopup'>;
  readonly selection: Pick<TextSelection, 'clear'>;
  /** Ctrl and a letter that no component took. */
  signalKey(letter: string): void;
}

/**
 * Takes each event to the entities that should get it.
 *
 * The rule: a key, a paste or a mouse event is routed by a frame that was drawn after everything before it had taken
 * effect. So a burst of input ends as the same input does slowly. Only within a run, of characters that one text field
 * takes or of pointer motion that changes nothing, are the frames left out.
 */
export class Router {
  private readonly parts: RouterParts;
  /** The kind of run that all events since the last frame belong to. */
  private run: 'typing' | 'motion' | undefined;
  /** The present event has led to an action, or to a change of the entities or the focus. */
  private disturbed = false;

  constructor(parts: RouterParts) {
    this.parts = parts;
  }

  /** An action was delivered, or the entities or the focus changed. That ends a run. */
  noteChange(): void {
    this.run = undefined;
    this.disturbed = true;
  }

  /** Brings the app up to date for an event. */
  prepare(event: TuiEvent): void {
    const { actions, compositor, input, tree } = this.parts;
    if (!isInput(event)) {
      actions.drain();
      return;
    }
    const followsAtOnce = input.settling;
    actions.drainForInput();
    if (tree.muted || (this.run && this.run === runOf(event))) return;
    // Behind background work there is no quiet moment to wait for.
    const mayWait = actions.length === 0;
    if (followsAtOnce && mayWait) input.hold();
    else if (!compositor.outdated) return;
    else compositor.refresh();
    // Async code that is about to go on may change what is drawn, and nothing tells if it does.
    if (input.held) compositor.outdated = true;
    // A frame can start async work too, as a file picker does.
    else if (mayWait) input.hold();
  }

  handle(event: TuiEvent): void {
    const { actions, compositor, events, input, tree } = this.parts;
    compositor.outdated = true;
    this.disturbed = false;
    const previousRun = this.run;
    this.run = undefined;
    if (compositor.overlay?.intercept(event)) return;

    if (isInput(event)) {
      input.expectPromises();
      const run = runOf(event);
      const typedBefore = this.typedCount();
      const changed = event.type === 'mouse' ? this.parts.pointer.handle(event) : this.routeTyped(event);
      events.next(event);
      actions.drainForInput();
      const typed = event.type === 'key-release' ? previousRun === 'typing' : this.typedCount() > typedBefore;
      if (!this.disturbed && (run === 'typing' ? typed : !changed)) this.run = run;
      return;
    }
    if (event.type === 'resize') this.parts.selection.clear();
    if (event.type === 'focus' && !event.focused) this.parts.pointer.leave();
    tree.broadcast(event);
    events.next(event);
    actions.drain();
    if (event.type === 'render' && !tree.muted) compositor.show();
  }

  private typedCount(): number {
    return this.parts.scene.frame?.textFields.reduce((sum, field) => sum + field.typed, 0) ?? 0;
  }

  /** Says whether an entity took the event. */
  private routeTyped(event: TypedEvent): boolean {
    const { selection, scene, focus, layers, tree } = this.parts;
    if (event.type !== 'key-release') selection.clear();
    const route = scene.route(focus.target);
    const isEscape = event.type === 'key' && event.key === 'escape';
    // Esc closes the popup on top before it reaches anything outside that popup.
    const popup = isEscape ? layers.topPopup() : undefined;
    const offered = popup ? route.slice(0, route.indexOf(popup) + 1) : route;
    if (offered.some((node) => tree.offer(node, event))) return true;
    if (isEscape) dismiss(popup ?? route[route.length - 1]);
    else if (event.type === 'key') this.applyDefault(event);
    return false;
  }

  /** What a key does when no component has taken it. */
  private applyDefault({ key, ctrl, alt, shift }: KeyEvent): void {
    const { actions, focus } = this.parts;
    if (alt) return;
    if (ctrl) this.parts.signalKey(key);
    if (ctrl || key !== 'tab') return;
    // A component that let Tab pass may still have acted on it, as by showing a field's error.
    if (this.disturbed || actions.length > 0) focus.moveAfterFrame(shift ? -1 : 1);
    else focus.move(shift ? -1 : 1);
  }
}

function dismiss(node: EntityNode): void {
  if (node.layer && !node.layer.options.persistent) node.despawn();
}

function isInput(event: TuiEvent): event is TypedEvent | MouseEvent {
  return event.type === 'key' || event.type === 'key-release' || event.type === 'paste' || event.type === 'mouse';
}

/** The kind of run that an event can be part of. */
function runOf(event: TypedEvent | MouseEvent): 'typing' | 'motion' | undefined {
  if (event.type === 'mouse') return event.kind === 'move' ? 'motion' : undefined;
  if (event.type === 'paste' || event.ctrl || event.alt || event.super) return undefined;
  return event.key === 'space' || !isKeyName(event.key) ? 'typing' : undefined;
}
