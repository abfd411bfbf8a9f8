import type { Field } from './field.js';
import type { FieldInput } from './field-input.js';
import { Validation } from './validation.js';

/** A field of one form, and what has been found wrong with it. */
export interface CheckedField {
  readonly name: string;
  readonly field: Field;
  readonly input: FieldInput;
  readonly validation: Validation<string>;
  /** An error that the app gave, rather than a check. */
  given: string | undefined;
  /** Whether it changed since it got the focus. A field that is only passed through is not checked. */
  edited: boolean;
}

/** Messages by the names of fields. */
export type Errors = Readonly<Record<string, string | undefined>>;

/** What the checks need of their form. */
interface CheckedForm<Item> {
  /** The fields that show. */
  shown(): readonly Item[];
  /** The check across fields. */
  validate(signal: AbortSignal): Errors | undefined | PromiseLike<Errors | undefined>;
  wake(): void;
}

/** When a form's fields are checked, each alone and against each other, and what a submit waits for. */
export class FormChecks<Item extends CheckedField> {
  private readonly form: CheckedForm<Item>;
  private readonly whole: Validation<Errors>;
  /** Stands for the submit that waits for an async check. */
  private attempt: object | undefined;

  constructor(form: CheckedForm<Item>) {
    this.form = form;
    this.whole = new Validation((message) => ({ [form.shown().at(-1)?.name ?? '']: message }), form.wake);
  }

  get isPending(): boolean {
    return this.attempt !== undefined;
  }

  errorOf({ name, given, validation }: Item): string | undefined {
    const { fault } = this.whole;
    return given ?? validation.fault ?? ((fault && Object.hasOwn(fault, name) && fault[name]) || undefined);
  }

  /**
   * Checks every field, and then gives `conclude` the first that has an error. If it has to wait, it returns a promise,
   * which resolves with nothing if the submit is given up meanwhile.
   */
  checkAll<Result>(conclude: (faulty: Item | undefined) => Result): Result | Promise<Result | undefined> {
    for (const item of this.form.shown()) {
      item.given = undefined;
      this.check(item);
    }
    const waits = this.waits();
    const end = () => conclude(this.form.shown().find((item) => this.errorOf(item) !== undefined));
    let step = waits.next();
    if (step.done) return end();
    const attempt = {};
    this.attempt = attempt;
    const finish = async (): Promise<Result | undefined> => {
      try {
        for (; !step.done; step = waits.next()) {
          await step.value;
          if (this.attempt !== attempt) return undefined;
        }
      } finally {
        if (this.attempt === attempt) this.attempt = undefined;
        this.form.wake();
      }
      return end();
    };
    return finish();
  }

  /** The focus leaves a field. */
  noteLeft(item: Item): void {
    if (item.edited) this.check(item);
  }

  /** An error that shows is checked again on each edit, so that it goes as soon as it is fixed. */
  noteEdit(item: Item): void {
    const [hadOwn, hadWhole] = [item.validation.fault !== undefined, this.whole.fault !== undefined];
    this.forget(item);
    if (hadOwn && !item.validation.isAsync) this.check(item);
    item.edited = !item.validation.pending;
    const isFilled = ({ field, input }: Item) => !field.options.required || !isEmpty(input.read());
    if (hadWhole && !this.whole.isAsync && this.form.shown().every(isFilled)) this.checkWhole();
  }

  /** Drops what was found or is being found about a field's old value. */
  forget(item: Item): void {
    this.attempt = item.given = undefined;
    item.validation.reset();
    this.whole.reset();
  }

  /** Aborts the checks that are under way. */
  abort(items: readonly Item[]): void {
    this.attempt = undefined;
    for (const { validation } of items) if (validation.pending) validation.reset();
    this.whole.reset();
  }

  /** Yields each async check that a submit must wait for. An error that is known ends it at once. */
  private *waits(): Generator<Promise<unknown>, void> {
    const { shown } = this.form;
    this.whole.fault = undefined;
    for (;;) {
      const checks = shown().flatMap(({ validation }) => validation.pending ?? []);
      if (checks.length === 0 || shown().some(({ validation }) => validation.fault && !validation.isAsync)) break;
      yield Promise.all(checks);
    }
    if (shown().every((item) => this.errorOf(item) === undefined)) this.checkWhole();
    if (this.whole.pending) yield this.whole.pending;
  }

  private check(item: Item): void {
    const { required, validate } = item.field.options;
    item.edited = false;
    item.validation.run((signal) => {
      const value = item.input.read();
      const missing = required && isEmpty(value) ? (required === true ? 'Required' : required) : undefined;
      return (
        item.input.problem?.() ??
        missing ??
        (value === undefined || value === null ? undefined : validate?.(value, signal))
      );
    });
  }

  private checkWhole(): void {
    const ifAny = (errors: Errors | undefined) => (Object.values(errors ?? {}).some(Boolean) ? errors : undefined);
    this.whole.run((signal) => {
      const errors = this.form.validate(signal);
      return typeof errors?.then === 'function' ? Promise.resolve(errors).then(ifAny) : ifAny(errors as Errors);
    });
  }
}

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return Array.isArray(value) ? value.length === 0 : value === undefined || value === null || value === false;
}
