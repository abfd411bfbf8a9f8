import { refuse, show } from '../base/validate.js';
import type { Interactive, Outcome, OutcomeOf, StateHost } from '../events/outcome.js';
import type { TuiEvent } from '../events/types.js';
import { CellBuffer } from '../render/buffer/cell-buffer.js';
import { Frame, type StatefulWidget } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import type { Component, Context } from './component.js';
import { isPromiseLike, MapperResult, type MaybeAction } from './effects.js';
import { EntityNode } from './entity-node.js';

/** Turns an outcome into an action of the app, or into nothing. An async mapper runs as an effect. */
export type OutcomeMapper<O, A, C = Context<A>> = (outcome: O, ctx: C) => MaybeAction<A> | PromiseLike<MaybeAction<A>>;

/** A stateful widget, or a function that makes one for each frame. `frame.focused` is that of the control. */
export type ControlWidget<S> = StatefulWidget<S> | ((frame: Frame) => StatefulWidget<S>);

/** Options for {@link Control} and `control()`. */
export interface ControlOptions<S extends Interactive, A, C = Context<A>> {
  /** Enter in a field, or a button pressed. Without it, the key goes on to the parent. */
  readonly onSubmit?: OutcomeMapper<OutcomeOf<S, 'submit'>, A, C>;
  /** An item was chosen. Without it, Enter goes on to the parent, unless it closed a drop-down. */
  readonly onSelect?: OutcomeMapper<OutcomeOf<S, 'select'>, A, C>;
  /** The value changed. */
  readonly onChange?: OutcomeMapper<OutcomeOf<S, 'change'>, A, C>;
  /** The highlight, caret or view moved. */
  readonly onNavigate?: OutcomeMapper<OutcomeOf<S, 'navigate'>, A, C>;
  /** Esc. Without it, the key goes on to the parent. */
  readonly onCancel?: OutcomeMapper<OutcomeOf<S, 'cancel'>, A, C>;
  /** A right click, or the key for it, asked for a menu. */
  readonly onContextMenu?: OutcomeMapper<OutcomeOf<S, 'context-menu'>, A, C>;
  /** Any outcome except `no-op` that no mapper above takes, such as those of your own states. */
  readonly onOutcome?: OutcomeMapper<ReturnType<S['handleEvent']>, A, C>;
  /** Whether Tab and clicks give it the focus. Default: `true`. */
  readonly focusable?: boolean;
}

const MAPPERS = new Map<string, Exclude<keyof ControlOptions<Interactive, never>, 'onOutcome' | 'focusable'>>([
  ['submit', 'onSubmit'],
  ['select', 'onSelect'],
  ['change', 'onChange'],
  ['navigate', 'onNavigate'],
  ['cancel', 'onCancel'],
  ['context-menu', 'onContextMenu'],
]);

/** These outcomes change nothing by themselves. Without a mapper, their key bubbles so that a parent can act on it. */
const REQUESTS = ['submit', 'select', 'cancel'];

/**
 * Makes a focusable component of a stateful widget and its state. Keys, pastes and the mouse go to the state,
 * outcomes become actions through the mappers, and text that is copied or cut goes to the clipboard.
 * Within `draw`, `control()` does the same with nothing to spawn.
 *
 * @example
 * ```ts
 * const search = ctx.spawn(
 *   new Control(new TextInput(), new TextInputState(), { onSubmit: ({ value }) => ({ type: 'search', value }) }),
 * );
 * ```
 *
 * @typeParam Expected - The action type of the context that it is spawned in. Leave it to the compiler.
 */
export class Control<S extends Interactive, A = never, Expected = unknown> implements Component<A> {
  /** What draws the state. It may be replaced. */
  widget: ControlWidget<S>;
  /** The widget's state. */
  readonly state: S;
  /** Whether Tab and clicks give it the focus. */
  focusable: boolean;
  /** @internal */
  options: ControlOptions<S, A>;
  // Truly private, so that it cannot clash with a member of a user's subclass.
  #node: EntityNode | undefined;
  private attachment: AbortController | undefined;

  /** Within `ctx.spawn`, the action type is that of the context. */
  constructor(widget: ControlWidget<NoInfer<S>>, state: S, options?: ControlOptions<S, NoInfer<A>>);
  /** Elsewhere, it is what the mappers return. */
  constructor(
    widget: ControlWidget<NoInfer<S>>,
    state: S,
    // Where a context expects other actions, this overload takes no options. The compiler then reports only the
    // error of the first one, at the mapper.
    ...options: unknown extends Expected ? [ControlOptions<S, A>] : [Expected] extends [A] ? [ControlOptions<S, A>] : []
  );
  constructor(widget: ControlWidget<S>, state: S, options: ControlOptions<S, A> = {}) {
    checkControl(widget, state, 'A Control');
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
  init(ctx: Context<A> | (0 extends 1 & Expected ? Context<Expected> : never)): void;
  // The second member of the union is `never`. It is there so that the compiler infers `Expected`.
  init(ctx: Context<A>): void {
    if (ctx.entity instanceof EntityNode) this.#node = ctx.entity;
    const state = this.state as { attach?(host: StateHost): void };
    if (!state.attach) return;
    this.attachment = new AbortController();
    const { signal } = this.attachment;
    const emit = (outcome: Outcome) => {
      if (!signal.aborted) this.#node?.runHook(() => this.#map(outcome, ctx));
    };
    state.attach({ wake: () => (this.#node ? this.#node.wake() : ctx.tui.wake()), emit, signal });
  }

  /** Gives input to the state, and takes it unless the state had no use for it. */
  handleEvent(event: TuiEvent, ctx: Context<A>): boolean {
    if (event.type !== 'key' && event.type !== 'paste' && event.type !== 'mouse') return false;
    const wasOpen = 'isOpen' in this.state && this.state.isOpen === true;
    const outcome = this.state.handleEvent(event);
    if (outcome.type === 'no-op') return false;
    return this.#map(outcome, ctx) || event.type !== 'key' || wasOpen || !REQUESTS.includes(outcome.type);
  }

  /** @internal Tab or Shift+Tab has brought the focus here. A state with several fields picks its first or its last. */
  enterByTab(step: 1 | -1): void {
    (this.state as { enterByTab?(step: 1 | -1): void }).enterByTab?.(step);
  }

  /** Draws the widget with its state. */
  draw(frame: Frame, area: Rect): void {
    makeWidget(this.widget, frame).draw(frame, area, this.state);
  }

  /** The widget's own `heightAt`, if it has one, given the state. */
  get heightAt(): ((width: number) => number) | undefined {
    const widget = this.#measured();
    const { heightAt } = widget;
    return heightAt && ((width, _state?: unknown, limit?: number) => heightAt.call(widget, width, this.state, limit));
  }

  /** The widget's own `preferredSize`, if it has one, given the state. */
  get preferredSize(): ((available: Size) => Size) | undefined {
    const widget = this.#measured();
    const { preferredSize } = widget;
    return preferredSize && ((available) => preferredSize.call(widget, available, this.state));
  }

  /** Aborts the state's async work. */
  dispose(): void {
    this.attachment?.abort();
  }

  /** Acts on an outcome, and says whether there was a mapper for it. */
  #map(outcome: Outcome, ctx: Context<A>): boolean {
    if ('text' in outcome && typeof outcome.text === 'string') ctx.tui.setClipboard(outcome.text);
    const own = MAPPERS.get(outcome.type) ?? 'onOutcome';
    const name = this.options[own] === undefined || this.options[own] === null ? 'onOutcome' : own;
    const mapper = this.options[name] as OutcomeMapper<unknown, A> | undefined;
    if (!mapper) return false;
    if (typeof mapper !== 'function') refuse(name, 'a function of the outcome', mapper);
    const action = mapper(outcome, ctx);
    if (isPromiseLike(action)) ctx.effect(MapperResult.resolve(action as PromiseLike<MaybeAction<A>>));
    else if (action !== undefined) ctx.send(action as A);
    return true;
  }

  #measured(): StatefulWidget<S> {
    const { widget } = this;
    if (typeof widget !== 'function') return widget;
    return this.#node?.withFrame((frame) => makeWidget(widget, frame)) ?? makeWidget(widget);
  }
}

export function checkControl(widget: ControlWidget<never>, state: Interactive, caller: string): void {
  const isClass = typeof widget === 'function' && typeof widget.prototype?.draw === 'function';
  if (isClass || (typeof widget !== 'function' && typeof widget?.draw !== 'function')) {
    const given = isClass ? `the class ${widget.name} (did you leave out \`new\`?)` : show(widget);
    throw new TypeError(`${caller} needs a widget, or a function that makes one, not ${given}`);
  }
  if (typeof state?.handleEvent !== 'function') {
    throw new TypeError(`${caller} needs a state with a handleEvent method, not ${show(state)}`);
  }
}

/** A widget that is measured before it has a frame is made with an empty one. */
export function makeWidget<S>(widget: ControlWidget<S>, frame?: Frame): StatefulWidget<S> {
  if (typeof widget !== 'function') return widget;
  const made = widget(frame ?? Object.assign(new Frame(new CellBuffer(0, 0)), { focused: false }));
  if (typeof made?.draw === 'function') return made;
  throw new TypeError(`The function of a control must return a widget, but returned ${show(made)}`);
}
