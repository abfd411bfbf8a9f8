import { show } from '../base/validate.js';
import type { Interactive, StateHost } from '../events/outcome.js';
import type { TuiEvent } from '../events/types.js';
import type { Frame, StatefulWidget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import type { Component } from './component.js';
import type { Context } from './context.js';
import { isPromiseLike, type MaybeAction } from './effects.js';

/** The outcomes of the given types that a state's `handleEvent` can return. */
export type OutcomeOf<S extends Interactive, T extends string> =
  ReturnType<S['handleEvent']> extends infer O
    ? O extends { readonly type: infer U }
      ? [Extract<T, U>] extends [never]
        ? never
        : O
      : never
    : never;

/** Turns an outcome into an action of the app, or into nothing. An async mapper runs as an effect. */
export type OutcomeMapper<O, A> = (outcome: O, ctx: Context<A>) => MaybeAction<A> | PromiseLike<MaybeAction<A>>;

/** A stateful widget, or a function that makes one for each frame. */
export type ControlWidget<S> = StatefulWidget<S> | (() => StatefulWidget<S>);

/** Options for {@link Control}. */
export interface ControlOptions<S extends Interactive, A> {
  /** Enter in a field, or a button pressed. Without it, the key goes on to the parent. */
  readonly onSubmit?: OutcomeMapper<OutcomeOf<S, 'submit'>, A>;
  /** An item was chosen. Without it, Enter goes on to the parent, unless it closed a drop-down. */
  readonly onSelect?: OutcomeMapper<OutcomeOf<S, 'select'>, A>;
  /** The value changed. */
  readonly onChange?: OutcomeMapper<OutcomeOf<S, 'change'>, A>;
  /** The highlight, caret or view moved. */
  readonly onNavigate?: OutcomeMapper<OutcomeOf<S, 'navigate'>, A>;
  /** Esc. Without it, the key goes on to the parent. */
  readonly onCancel?: OutcomeMapper<OutcomeOf<S, 'cancel'>, A>;
  /** Any outcome but `no-op` that no mapper above takes, such as those of your own states. */
  readonly onOutcome?: OutcomeMapper<ReturnType<S['handleEvent']>, A>;
  /** Whether Tab and clicks give it the focus. Default: `true`. */
  readonly focusable?: boolean;
}

const MAPPERS = new Map<string, 'onSubmit' | 'onSelect' | 'onChange' | 'onNavigate' | 'onCancel'>([
  ['submit', 'onSubmit'],
  ['select', 'onSelect'],
  ['change', 'onChange'],
  ['navigate', 'onNavigate'],
  ['cancel', 'onCancel'],
]);

/** Outcomes that only ask for something to be done. Unmapped, their key would do nothing at all. */
const FOR_THE_PARENT = ['submit', 'select', 'cancel'];

/**
 * Makes a focusable component of a stateful widget and its state. Keys, pastes and the mouse go to the state,
 * outcomes become actions through the mappers, and text that is copied or cut goes to the clipboard.
 *
 * @example
 * ```ts
 * const search = ctx.spawn(
 *   new Control(new TextInput(), new TextInputState(), { onSubmit: ({ value }) => ({ type: 'search', value }) }),
 * );
 * ```
 */
export class Control<S extends Interactive, A = never> implements Component<A> {
  /** What draws the state. It may be replaced. */
  widget: ControlWidget<S>;
  /** The widget's state. */
  readonly state: S;
  /** Whether Tab and clicks give it the focus. */
  focusable: boolean;
  private readonly options: ControlOptions<S, A>;
  private attachment: AbortController | undefined;

  /** Within `ctx.spawn`, the action type is that of the context. */
  constructor(widget: ControlWidget<NoInfer<S>>, state: S, options?: ControlOptions<S, NoInfer<A>>);
  /** Elsewhere, it is what the mappers return. */
  constructor(widget: ControlWidget<NoInfer<S>>, state: S, options: ControlOptions<S, A>);
  constructor(widget: ControlWidget<S>, state: S, options: ControlOptions<S, A> = {}) {
    const isClass = typeof widget === 'function' && typeof widget.prototype?.draw === 'function';
    if (isClass || (typeof widget !== 'function' && typeof widget?.draw !== 'function')) {
      const given = isClass ? `the class ${widget.name} (did you leave out \`new\`?)` : show(widget);
      throw new TypeError(`A Control needs a widget, or a function that makes one, not ${given}`);
    }
    if (typeof state?.handleEvent !== 'function') {
      throw new TypeError(`A Control needs a state with a handleEvent method, not ${show(state)}`);
    }
    this.widget = widget;
    this.state = state;
    this.options = options;
    this.focusable = options.focusable ?? true;
  }

  /** Names the state's class, for errors and the inspector. */
  get displayName(): string {
    return `Control(${this.state.constructor?.name})`;
  }

  /** Attaches the state, if it wants that. */
  init(ctx: Context<A>): void {
    const state = this.state as { attach?(host: StateHost): void };
    if (!state.attach) return;
    this.attachment = new AbortController();
    state.attach({ wake: () => ctx.tui.wake(), signal: this.attachment.signal });
  }

  /** Gives input to the state, and takes it unless the state had no use for it. */
  handleEvent(event: TuiEvent, ctx: Context<A>): boolean {
    if (event.type !== 'key' && event.type !== 'paste' && event.type !== 'mouse') return false;
    const wasOpen = 'isOpen' in this.state && this.state.isOpen === true;
    const outcome = this.state.handleEvent(event);
    if (outcome.type === 'no-op') return false;
    if ('text' in outcome && typeof outcome.text === 'string') ctx.tui.setClipboard(outcome.text);

    const name = MAPPERS.get(outcome.type);
    const mapper = ((name && this.options[name]) ?? this.options.onOutcome) as OutcomeMapper<unknown, A> | undefined;
    if (!mapper) return event.type !== 'key' || wasOpen || !FOR_THE_PARENT.includes(outcome.type);
    const action = mapper(outcome, ctx);
    if (isPromiseLike(action)) ctx.effect(action as PromiseLike<MaybeAction<A>>);
    else if (action !== undefined) ctx.send(action as A);
    return true;
  }

  /** Draws the widget with its state. */
  draw(frame: Frame, area: Rect): void {
    this.current().draw(frame, area, this.state);
  }

  /** The widget's own `heightAt`, if it has one. */
  get heightAt(): ((width: number) => number) | undefined {
    const widget = this.current();
    return widget.heightAt?.bind(widget);
  }

  /** The widget's own `preferredSize`, if it has one. */
  get preferredSize(): ((available: Size) => Size) | undefined {
    const widget = this.current();
    return widget.preferredSize?.bind(widget);
  }

  /** Aborts the state's async work. */
  dispose(): void {
    this.attachment?.abort();
  }

  private current(): StatefulWidget<S> {
    return typeof this.widget === 'function' ? this.widget() : this.widget;
  }
}
