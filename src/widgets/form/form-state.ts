import { checkText, nearest, refuse, show } from '../../base/validate.js';
import { type Interactive, NO_OP, type NoOp, type Outcome, type StateHost } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import { ButtonState } from '../button/button-state.js';
import { ScrollViewState } from '../scroll-view/scroll-view-state.js';
import { chordOf } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields } from '../shared/stored.js';
import { Field } from './field.js';
import { type CheckedField, type Errors, FormChecks } from './form-checks.js';
import { Validation } from './validation.js';

/** The fields of a form by name, in the order in which they show. */
export type FormFields = Readonly<Record<string, Field>>;

/** What a form with these fields submits. */
export type FormValues<F extends FormFields> = { -readonly [K in keyof F]: NonNullable<F[K]['types']>['value'] };

/** What a form holds before it has been checked: a required choice or number may still be `undefined`. */
export type FormDraft<F extends FormFields> = { -readonly [K in keyof F]: NonNullable<F[K]['types']>['draft'] };

type Name<F> = keyof F & string;
type Faults<F> = { readonly [K in keyof F]?: string };

/** How a submit ended. `handled` means that it was given up, because a value changed or the form was cancelled. */
type SubmitOutcome<F extends FormFields> =
  | { readonly type: 'submit'; readonly value: FormValues<F> }
  | { readonly type: 'invalid'; readonly field: Name<F>; readonly error: string }
  | { readonly type: 'handled' };

/**
 * What an event did to a form. A submit that waits for an async check is `pending`: in an `App` its end arrives as an
 * outcome of its own, and on a bare `Tui` you await `result`.
 */
export type FormOutcome<F extends FormFields> =
  | NoOp
  | SubmitOutcome<F>
  | { readonly type: 'pending'; readonly result: Promise<SubmitOutcome<F>> }
  | { readonly type: 'change'; readonly field: Name<F>; readonly value: FormDraft<F>; readonly text?: string }
  | { readonly type: 'navigate' }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'cancel' };

/** How a form starts out and behaves. */
export interface FormStateOptions<F extends FormFields> {
  /** Values to start with, in place of the fields' defaults. */
  readonly values?: Partial<FormDraft<F>>;
  /** Checks the fields against each other, once each has passed its own check. It gives a message for each fault. */
  readonly validate?: (
    values: FormValues<F>,
    signal: AbortSignal,
  ) => Faults<F> | undefined | PromiseLike<Faults<F> | undefined>;
  /** For fields that show only sometimes. A hidden field keeps its value, and is not checked. */
  readonly when?: { readonly [K in keyof F]?: (values: FormDraft<F>) => boolean };
}

/** A form's state as it is stored. Passwords and fields of your own are left out, and an item is its label. */
export interface FormStateData {
  /** By the fields' names. */
  readonly values: Readonly<Record<string, unknown>>;
  /** The name of the field that has the focus, or `null`. */
  readonly focused: string | null;
}

/** What can have the focus in a form. */
export interface Stop {
  readonly state: Interactive;
  placement?: Placement;
}

export interface FieldStop extends Stop, CheckedField {}

const HANDLED = Object.freeze({ type: 'handled' });
const NAVIGATE = Object.freeze({ type: 'navigate' });

/**
 * The fields of a {@link Form}, their values and faults, and which of them has the focus.
 *
 * @example
 * const login = new FormState({ user: Field.text('User', { required: true }), password: Field.password('Password') });
 * const answer = await ctx.modal(new Form({ block: Block.bordered({ title: 'Log in' }) }), login);
 * if (answer) ctx.toast(`Hello, ${answer.value.user}`);
 */
export class FormState<F extends FormFields = FormFields> {
  /** @internal */
  readonly submitButton = { state: new ButtonState() };
  /** @internal */
  readonly cancelButton = { state: new ButtonState() };
  /** @internal The buttons that were last drawn. */
  buttons: readonly Stop[] = [this.submitButton];
  /** @internal */
  readonly scroll = new ScrollViewState();
  /** @internal The focus moved, so the next draw scrolls to it. */
  hasMoved = false;
  /** @internal Outside an `App` there is nothing for Tab to go on to, so it goes round. */
  wraps = true;
  private readonly fields: readonly FieldStop[];
  private readonly options: FormStateOptions<F>;
  private readonly checks: FormChecks<FieldStop>;
  private chosen: Stop | undefined;
  private host: StateHost | undefined;
  /** Stored values that no field took. They are stored again, so that nothing is lost. */
  private unused: FormStateData = { values: {}, focused: null };

  /** Takes the fields by name. The first has the focus. */
  constructor(fields: F, options: FormStateOptions<NoInfer<F>> = {}) {
    if (typeof fields !== 'object' || fields === null) refuse('fields', 'an object of fields by name', fields);
    const wake = () => this.host?.wake();
    this.options = options;
    this.fields = Object.entries(fields).map(([name, field]) => {
      if (!(field instanceof Field)) refuse(`The field ${show(name)}`, "a Field, such as Field.text('Name')", field);
      const input = field.createInput();
      if (field.options.default !== undefined) input.write(field.options.default);
      const validation = new Validation<string>((message) => message, wake);
      return { name, field, input, state: input.state, validation, given: undefined, edited: false };
    });
    const validate = (signal: AbortSignal) => options.validate?.(this.values as FormValues<F>, signal) as Errors;
    this.checks = new FormChecks({ shown: () => this.shown, validate, wake });
    for (const name of Object.keys(options.when ?? {})) this.fieldNamed(name);
    this.setValues(options.values ?? {});
  }

  /** Reads back what `toJSON` gave. A stored value that no longer suits its field leaves the default. */
  static fromJSON<F extends FormFields = FormFields>(
    value: unknown,
    fields: F = {} as F,
    options?: FormStateOptions<NoInfer<F>>,
  ): FormState<F> {
    const { values = {}, focused = null } = storedFields(value, 'FormState') as Partial<FormStateData>;
    if (typeof values !== 'object' || !values || Array.isArray(values)) refuse('values', 'an object', values);
    const state = new FormState(fields, options);
    const unused = Object.entries(values).filter(([name, stored]) => {
      const stop = state.fields.find((field) => field.name === name);
      try {
        if (stop?.input.store) stop.input.write(stored);
      } catch {
        // The fields have changed since it was stored.
      }
      return !stop;
    });
    state.unused = {
      values: Object.fromEntries(unused),
      focused: focused === null ? null : checkText(focused, 'focused'),
    };
    state.chosen = state.fields.find((field) => field.name === focused);
    state.hasMoved = state.chosen !== undefined;
    return state;
  }

  /** What the fields hold now, checked or not. */
  get values(): FormDraft<F> {
    return Object.fromEntries(this.fields.map(({ name, input }) => [name, input.read()])) as FormDraft<F>;
  }

  /** The message that shows at each field that has one. */
  get errors(): Faults<F> {
    const faults = this.shown.map((stop) => [stop.name, this.errorOf(stop)]);
    return Object.fromEntries(faults.filter(([, error]) => error !== undefined));
  }

  /** The name of the field that has the focus; `undefined` on a button. */
  get focused(): Name<F> | undefined {
    const { current } = this;
    return this.fields.find((stop) => stop === current)?.name;
  }

  /** Whether a submit is waiting for an async check. */
  get isPending(): boolean {
    return this.checks.isPending;
  }

  /** Sets some of the values, and takes their faults away. */
  setValues(values: Partial<FormDraft<F>>): void {
    for (const [name, value] of Object.entries(values)) {
      const stop = this.fieldNamed(name);
      // `undefined` empties a number or a choice. Other fields cannot hold it, and keep what they have.
      if (value === undefined && !stop.input.canBeUndefined) continue;
      stop.input.write(value);
      this.checks.forget(stop);
    }
  }

  /** Shows a fault of your own at a field, such as a server's answer, and goes there. An edit or a submit clears it. */
  setError(name: Name<F>, message: string): void {
    this.fieldNamed(name).given = checkText(message, 'message');
    this.focus(name);
    this.host?.wake();
  }

  /** Moves the focus to a field. */
  focus(name: Name<F>): void {
    this.moveTo(this.fieldNamed(name));
  }

  /** Checks every field, as Enter does. If one has a fault, the focus goes to the first. */
  submit(): FormOutcome<F> {
    if (this.isPending) return HANDLED;
    const outcome = this.checks.checkAll((faulty): SubmitOutcome<F> => {
      if (!faulty) return { type: 'submit', value: this.values as FormValues<F> };
      this.moveTo(faulty);
      return { type: 'invalid', field: faulty.name, error: this.errorOf(faulty) ?? '' };
    });
    if (!(outcome instanceof Promise)) return outcome;
    const result = outcome.then((end) => {
      if (end) this.host?.emit?.(end);
      return end ?? HANDLED;
    });
    return { type: 'pending', result };
  }

  /** Gives input to the field with the focus. Tab, Up, Down and clicks move the focus, Enter submits and Esc cancels. */
  handleEvent(event: TuiEvent): FormOutcome<F> {
    if (event.type === 'mouse') return this.handleMouse(event);
    if (event.type !== 'key' && event.type !== 'paste') return NO_OP;
    const outcome = this.offer(this.current, event);
    const chord = chordOf(event);
    if (outcome.type !== 'no-op') {
      this.hasMoved = true;
      return outcome;
    }
    if (chord === 'enter') return this.submit();
    if (chord === 'escape') return this.cancel();
    if (chord === 'tab' || chord === 'shift+tab') return this.tab(chord === 'tab' ? 1 : -1);
    const onButton = this.focused === undefined;
    if (chord === 'down' || (chord === 'right' && onButton)) return this.step(1);
    return chord === 'up' || (chord === 'left' && onButton) ? this.step(-1) : NO_OP;
  }

  /** @internal An `App` calls this when Tab (1) or Shift+Tab (-1) brings the focus to the form. */
  enterByTab(step: 1 | -1): void {
    this.moveTo(this.stops.at(step > 0 ? 0 : -1));
  }

  /** A control calls this, so that async checks show and submit at once, and end when it is despawned. */
  attach(host: StateHost): void {
    this.host = host;
    const detach = () => {
      if (this.host === host) this.host = undefined;
      this.checks.abort(this.fields);
    };
    host.signal.addEventListener('abort', detach, { once: true });
    // The outcomes of a field are not the form's, so it gets no way to emit them.
    const forFields = { wake: () => host.wake(), signal: host.signal };
    for (const { state } of this.fields) (state as { attach?(host: StateHost): void }).attach?.(forFields);
  }

  /** The state as plain data. */
  toJSON(): FormStateData {
    const values = this.fields.flatMap(({ name, input }) => (input.store ? [[name, input.store()]] : []));
    const focused = this.fields.length > 0 ? (this.focused ?? null) : this.unused.focused;
    return { focused, values: { ...Object.fromEntries(values), ...this.unused.values } };
  }

  /** @internal The fields that show, one by one, to be answered by lines of text. An empty line keeps the value. */
  *questions(): Generator<{ label: string; secret: boolean; answer(line: string): void }> {
    for (const stop of this.fields) {
      const { field, input } = stop;
      const answer = (line: string) => {
        if (line !== '') input.write(input.parse(line));
        this.checks.forget(stop);
      };
      if (this.shown.includes(stop)) yield { label: field.label, secret: input.secret === true, answer };
    }
  }

  /** @internal The fields that show. */
  get shown(): readonly FieldStop[] {
    const { when } = this.options;
    if (!when) return this.fields;
    const { values } = this;
    return this.fields.filter(({ name }) => !Object.hasOwn(when, name) || (when[name]?.(values) ?? true));
  }

  /** @internal What has the focus. A field that is hidden hands it to the next. */
  get current(): Stop | undefined {
    const { stops, chosen } = this;
    if (chosen && stops.includes(chosen)) return chosen;
    const later = this.fields.slice(Math.max(0, this.fields.indexOf(chosen as FieldStop)));
    return later.find((stop) => stops.includes(stop)) ?? this.buttons[0] ?? stops.at(-1);
  }

  /** @internal */
  errorOf(stop: FieldStop): string | undefined {
    return this.checks.errorOf(stop);
  }

  private get stops(): Stop[] {
    return [...this.shown, ...this.buttons];
  }

  private fieldNamed(name: string): FieldStop {
    const stop = this.fields.find((field) => field.name === name);
    if (stop) return stop;
    const guess = nearest(
      name,
      this.fields.map((field) => field.name),
    );
    throw new RangeError(`The form has no field ${show(name)}${guess ? `. Did you mean ${show(guess)}?` : ''}`);
  }

  private cancel(): FormOutcome<F> {
    this.checks.abort(this.fields);
    return { type: 'cancel' };
  }

  private moveTo(stop: Stop | undefined): void {
    const { current } = this;
    const left = this.fields.find((field) => field === current);
    if (left && left !== stop) this.checks.noteLeft(left);
    this.chosen = stop;
    this.hasMoved = true;
  }

  private step(step: 1 | -1): FormOutcome<F> {
    const { stops, current } = this;
    const next = current && stops[stops.indexOf(current) + step];
    if (!next) return NO_OP;
    this.moveTo(next);
    return NAVIGATE;
  }

  private tab(step: 1 | -1): FormOutcome<F> {
    if (this.step(step).type !== 'no-op') return NAVIGATE;
    const left = this.fields.find((field) => field === this.current);
    if (left) this.checks.noteLeft(left);
    this.enterByTab(step);
    // In an App the focus goes on to the next control, so the view is not to scroll back.
    this.hasMoved = this.wraps;
    return this.wraps ? NAVIGATE : NO_OP;
  }

  /** Gives an event to a field or a button, and says what that means for the form. */
  private offer(target: Stop | undefined, event: TuiEvent): FormOutcome<F> {
    const stop = this.fields.find((field) => field === target);
    const before = stop?.input.read();
    const outcome: Outcome & { readonly text?: unknown } = target?.state.handleEvent(event) ?? NO_OP;
    const { type } = outcome;
    const text = typeof outcome.text === 'string' ? outcome.text : undefined;
    const changed = stop !== undefined && (type === 'change' || !isSame(before, stop.input.read()));
    if (changed) this.checks.noteEdit(stop);
    if (type === 'cancel' || (type === 'submit' && target === this.cancelButton)) return this.cancel();
    if (type === 'submit') return this.submit();
    if (changed) return { type: 'change', field: stop.name, value: this.values, ...(text !== undefined && { text }) };
    if (text !== undefined) return { type: 'copy', text };
    return type === 'no-op' ? NO_OP : HANDLED;
  }

  private handleMouse(event: MouseEvent): FormOutcome<F> {
    const { current } = this;
    // First, as its drop-down may lie over other fields, and a drag stays with it.
    const outcome = this.offer(current, event);
    if (outcome.type !== 'no-op') return outcome;
    const target = this.stops.find((stop) => stop.placement?.contains(event.x, event.y));
    if (target && event.kind === 'down') {
      this.moveTo(target);
      // Scrolling now would move it from under the pointer.
      this.hasMoved = false;
    }
    const isFor = target && target !== current && (event.kind === 'down' || event.kind.startsWith('wheel'));
    const second = isFor ? this.offer(target, event) : NO_OP;
    if (second.type !== 'no-op') return second;
    if (target && event.kind === 'down') return NAVIGATE;
    return this.scroll.handleEvent(event).type === 'no-op' ? NO_OP : HANDLED;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}
