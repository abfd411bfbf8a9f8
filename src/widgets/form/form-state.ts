import { checkText, nearest, refuse, show } from '../../base/validate.js';
import { type Interactive, NO_OP, type NoOp, type Outcome, type StateHost } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import { ButtonState } from '../button/button-state.js';
import { ScrollViewState } from '../scroll-view/scroll-view-state.js';
import { chordOf } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields } from '../shared/stored.js';
import { Field } from './field.js';
import type { FieldInput } from './field-input.js';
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

export interface FieldStop extends Stop {
  readonly name: string;
  readonly field: Field;
  readonly input: FieldInput;
  readonly validation: Validation<string>;
  /** A fault that was not found by its own check. */
  given: string | undefined;
  /** Whether it changed since it got the focus. A field that is only passed through is not checked. */
  edited: boolean;
}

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
  private readonly whole: Validation<Faults<F>>;
  private chosen: Stop | undefined;
  /** Stands for the submit that waits for an async check. */
  private attempt: object | undefined;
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
    this.whole = new Validation((message) => ({ [this.shown.at(-1)?.name ?? '']: message }) as Faults<F>, wake);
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
    const state = new FormState(fields, options);
    const unused = Object.entries(storedFields(values, 'FormState')).filter(([name, stored]) => {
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
    return this.attempt !== undefined;
  }

  /** Sets some of the values, and takes their faults away. */
  setValues(values: Partial<FormDraft<F>>): void {
    for (const [name, value] of Object.entries(values)) {
      const stop = this.fieldNamed(name);
      // `undefined` empties a number or a choice. Other fields cannot hold it, and keep what they have.
      if (value === undefined && !stop.input.canBeUndefined) continue;
      stop.input.write(value);
      this.forget(stop);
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
    if (this.attempt) return HANDLED;
    for (const stop of this.shown) {
      stop.given = undefined;
      this.check(stop);
    }
    const steps = this.submitSteps();
    const first = steps.next();
    if (first.done) return first.value;
    const attempt = {};
    this.attempt = attempt;
    const finish = async (): Promise<SubmitOutcome<F>> => {
      let step: ReturnType<typeof steps.next> = first;
      try {
        for (; !step.done; step = steps.next()) {
          await step.value;
          if (this.attempt !== attempt) return HANDLED;
        }
      } finally {
        if (this.attempt === attempt) this.attempt = undefined;
        this.host?.wake();
      }
      this.host?.emit?.(step.value);
      return step.value;
    };
    return { type: 'pending', result: finish() };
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
      this.stopChecks();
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
        this.forget(stop);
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
  errorOf({ name, given, validation }: FieldStop): string | undefined {
    const { fault } = this.whole;
    return given ?? validation.fault ?? ((fault && Object.hasOwn(fault, name) && fault[name]) || undefined);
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

  /** Yields each async check that a submit must wait for. A fault that is known ends it at once. */
  private *submitSteps(): Generator<Promise<unknown>, SubmitOutcome<F>> {
    this.whole.fault = undefined;
    for (;;) {
      const checks = this.shown.flatMap(({ validation }) => validation.pending ?? []);
      if (checks.length === 0 || this.shown.some(({ validation }) => validation.fault && !validation.isAsync)) break;
      yield Promise.all(checks);
    }
    if (Object.keys(this.errors).length === 0) this.checkWhole();
    if (this.whole.pending) yield this.whole.pending;
    const faulty = this.shown.find((stop) => this.errorOf(stop) !== undefined);
    if (!faulty) return { type: 'submit', value: this.values as FormValues<F> };
    this.moveTo(faulty);
    return { type: 'invalid', field: faulty.name, error: this.errorOf(faulty) ?? '' };
  }

  private check(stop: FieldStop): void {
    const { required, validate } = stop.field.options;
    stop.edited = false;
    stop.validation.run((signal) => {
      const value = stop.input.read();
      const missing = required && isEmpty(value) ? (required === true ? 'Required' : required) : undefined;
      return (
        stop.input.problem?.() ??
        missing ??
        (value === undefined || value === null ? undefined : validate?.(value, signal))
      );
    });
  }

  private checkWhole(): void {
    const drop = (faults: Faults<F> | undefined) => (Object.values(faults ?? {}).some(Boolean) ? faults : undefined);
    this.whole.run((signal) => {
      const faults = this.options.validate?.(this.values as FormValues<F>, signal);
      return typeof faults?.then === 'function' ? Promise.resolve(faults).then(drop) : drop(faults as Faults<F>);
    });
  }

  /** Drops what was found or is being found about a field's old value. */
  private forget(stop: FieldStop): void {
    this.attempt = stop.given = undefined;
    stop.validation.reset();
    this.whole.reset();
  }

  /** A fault that shows is checked again on each edit, so that it goes as soon as it is fixed. */
  private noteEdit(stop: FieldStop): void {
    const [hadOwn, hadWhole] = [stop.validation.fault !== undefined, this.whole.fault !== undefined];
    this.forget(stop);
    if (hadOwn && !stop.validation.isAsync) this.check(stop);
    stop.edited = !stop.validation.pending;
    const isComplete = () => this.shown.every(({ field, input }) => !field.options.required || !isEmpty(input.read()));
    if (hadWhole && !this.whole.isAsync && isComplete()) this.checkWhole();
  }

  private stopChecks(): void {
    this.attempt = undefined;
    for (const { validation } of this.fields) if (validation.pending) validation.reset();
    this.whole.reset();
  }

  private cancel(): FormOutcome<F> {
    this.stopChecks();
    return { type: 'cancel' };
  }

  private moveTo(stop: Stop | undefined): void {
    const { current } = this;
    const left = this.fields.find((field) => field === current);
    if (left?.edited && left !== stop) this.check(left);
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
    if (left?.edited) this.check(left);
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
    if (changed) this.noteEdit(stop);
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

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return Array.isArray(value) ? value.length === 0 : value === undefined || value === null || value === false;
}

function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}
