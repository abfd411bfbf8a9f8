import type { Observable } from 'rxjs';
import type { Interactive } from '../events/outcome.js';
import type { TuiEvent } from '../events/types.js';
import type { StatefulWidget, Widget } from '../render/frame.js';
import type { Tui } from '../tui/tui.js';
import type { Component, Entity } from './component.js';
import type { OutcomeOf } from './control.js';
import type { EffectSource } from './effects.js';
import type { ModalOptions, PopupOptions, ToastLayerOptions } from './layers/options.js';

/** Options for `ctx.spawn`. */
export interface SpawnOptions {
  /** Gives the new entity the focus. */
  readonly focus?: boolean;
}

/** A component's handle on its app. It is the same object in every hook, and may be kept. */
export interface Context<A = never> {
  /** The entity of this component. */
  readonly entity: Entity;
  /** The terminal: clipboard, title, theme, hand-off and the rest. */
  readonly tui: Tui;
  /** Every event of the app, whoever it is routed to. Completes when this entity is despawned. */
  readonly events$: Observable<TuiEvent>;
  /** Every action of the app, after the components have had it. Completes when this entity is despawned. */
  readonly actions$: Observable<A>;
  /** Queues an action for every component's `update`. Actions are never reordered or nested. */
  send(action: A): void;
  /**
   * Sends each action that `source` gives, but for `undefined`, until it ends or this entity is despawned.
   * Returns a way to cancel it sooner. A failure goes to the app's `onError`.
   */
  effect(source: EffectSource<A>): () => void;
  // The union is what lets the compiler hand `A` on to a `new Control(...)` that is written in place.
  /** Mounts a child and calls its `init`. It shows wherever it is drawn with `frame.render(entity, area)`. */
  spawn<C extends Component<A>>(component: (C | Component<A>) & ThisType<C>, options?: SpawnOptions): Entity<C>;
  /** Moves the focus as Tab does. */
  focusNext(): void;
  /** Moves the focus as Shift+Tab does. */
  focusPrevious(): void;
  /**
   * Shows a stateful widget above the rest and gives it all input. Resolves with its `submit` or `select` outcome,
   * or with `undefined` if it is cancelled. The focus then returns to where it was.
   */
  modal<S extends Interactive>(
    widget: StatefulWidget<NoInfer<S>>,
    state: S,
    options?: ModalOptions,
  ): Promise<OutcomeOf<S, 'submit' | 'select'> | undefined>;
  /** Shows a component as a modal. Resolves with what it passes to `close`, or with `undefined` on Esc. */
  modal<T = void>(
    create: (close: (answer?: T) => void) => Component<A>,
    options?: ModalOptions,
  ): Promise<T | undefined>;
  /** Mounts a child that is drawn above the rest, until Esc, a click elsewhere or `despawn()`. */
  popup(content: string | Component<A>, options?: PopupOptions): Entity;
  /** Shows a notice in a corner for a few seconds. It outlives this entity and never takes the focus. */
  toast(content: string | Widget, options?: ToastLayerOptions): Entity;
  /** Ends the app, once the actions sent so far are handled. */
  quit(): void;
}
