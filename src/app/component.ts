import type { Observable } from 'rxjs';
import type { Interactive, OutcomeOf } from '../events/outcome.js';
import type { TuiEvent } from '../events/types.js';
import type { StatefulWidget, Widget } from '../render/frame.js';
import type { Tui } from '../tui/tui.js';
import type { EffectSource } from './effects.js';
import type { Entity } from './entity.js';
import type { MenuChoice, MenuItem, MenuOptions } from './layers/menu.js';
import type { ModalOptions, PopupOptions, ToastLayerOptions } from './layers/options.js';

/**
 * A widget with a life of its own. A plain object will do, and only `draw` is required. `A` is the app's action type.
 * If a hook throws, or is async and rejects, the terminal is restored and `run()` rejects.
 *
 * @example
 * ```ts
 * const hello: Component = {
 *   handleEvent(event, ctx) {
 *     if (event.type === 'key' && event.key === 'q') ctx.quit();
 *   },
 *   draw: (frame, area) => frame.render('Hello. q quits.', area),
 * };
 * ```
 */
export interface Component<A = never> extends Widget {
  /** What errors and the inspector call it. By default, the name of its class. */
  readonly displayName?: string;
  /** Whether Tab and clicks give it the focus. It may change at any time. */
  readonly focusable?: boolean;
  /** Called once, when it is mounted: the place to spawn children and start effects. */
  init?(ctx: Context<A>): void;
  /** Called with each event that reaches it. Return `true` to stop a key, paste or mouse event going further. */
  handleEvent?(event: TuiEvent, ctx: Context<A>): unknown;
  /** Called with every action of the app, in the order they were sent. */
  update?(action: A, ctx: Context<A>): void;
  /**
   * Called once, when it is despawned or the app ends, after its effects and children have ended.
   * If it is async, `run()` waits for it, with the terminal already restored.
   */
  dispose?(): void;
}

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
   * Sends each action that `source` gives, except `undefined`, until it ends or this entity is despawned.
   * Returns a way to cancel it sooner. A failure goes to the app's `onError`.
   */
  effect(source: EffectSource<A>): () => void;
  // The union is what lets the compiler hand `A` on to a `new Control(...)` that is written in place.
  /** Mounts a child and calls its `init`. It shows wherever it is drawn with `frame.render(entity, area)`. */
  spawn<C extends Component<A>>(component: (C | Component<A>) & ThisType<C>, options?: SpawnOptions): Entity<C>;
  /** The entity that `control` or `child` has mounted for a state or a component, if the last frame drew it. */
  entityOf(stateOrComponent: object): Entity | undefined;
  /** Moves the focus as Tab would after the next frame. */
  focusNext(): void;
  /** Moves the focus as Shift+Tab would after the next frame. */
  focusPrevious(): void;
  /**
   * Shows a stateful widget above the rest and gives it all input. Resolves with its `submit` or `select` outcome,
   * or with `undefined` if it is cancelled. The focus then returns to where it was.
   */
  modal<S extends Interactive, WidgetState = never>(
    widget: StatefulWidget<NoInfer<S>> & StatefulWidget<WidgetState>,
    // The second member lets a `new SelectState()` take its item type from the widget. Strings stay plain strings.
    state: S | NoInfer<TypedState<WidgetState & Interactive>>,
    options?: ModalOptions,
  ): Promise<OutcomeOf<S, 'submit' | 'select'> | undefined>;
  /** Shows a component as a modal. Resolves with what it passes to `close`, or with `undefined` on Esc. */
  modal<T = void>(
    create: (close: (answer?: T) => void) => Component<A>,
    options?: ModalOptions,
  ): Promise<T | undefined>;
  /** Shows a widget, a string or a component as a modal. Resolves when Esc has closed it. */
  modal(content: string | Component<A>, options?: ModalOptions): Promise<undefined>;
  /** Shows a menu, and resolves with the item that is chosen, or with `undefined` on Esc or a click elsewhere. */
  menu<const T extends MenuItem>(items: readonly T[], options?: MenuOptions): Promise<MenuChoice<T> | undefined>;
  /** Mounts a child that is drawn above the rest, until Esc, a click elsewhere or `despawn()`. */
  popup(content: string | Component<A>, options?: PopupOptions): Entity;
  /** Shows a notice in a corner for a few seconds. It outlives this entity and never takes the focus. */
  toast(content: string | Widget, options?: ToastLayerOptions): Entity;
  /** Ends the app, once the actions sent so far are handled. */
  quit(): void;
}

/** The states whose value has a type to pass on: not `unknown`, and not a string, which would narrow to literals. */
type TypedState<S> = S extends { readonly value: infer V }
  ? unknown extends V
    ? never
    : Exclude<S, { readonly value: string | undefined }>
  : S;
