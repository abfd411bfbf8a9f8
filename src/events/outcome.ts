import type { TuiEvent } from './types.js';

/** What a widget's state says happened when it was given an event. `no-op` means that the event was not for it. */
export interface Outcome {
  /** What happened, such as `navigate`, `change` or `submit`. */
  readonly type: string;
}

/** The outcome of an event that a state had no use for. */
export interface NoOp {
  /** Tells it from the other outcomes. */
  readonly type: 'no-op';
}

export const NO_OP: NoOp = Object.freeze({ type: 'no-op' });

/** The state of an interactive widget: it takes an event and says what happened. */
export interface Interactive<O extends Outcome = Outcome> {
  /** Acts on an event, and says what happened. */
  handleEvent(event: TuiEvent): O;
}

/** The outcomes of the given types that a state's `handleEvent` can return. */
export type OutcomeOf<S extends Interactive, T extends string> =
  ReturnType<S['handleEvent']> extends infer O
    ? O extends { readonly type: infer U }
      ? [Extract<T, U>] extends [never]
        ? never
        : O
      : never
    : never;

/** What a `Control` hands to its state's optional `attach(host)` method, for states that do async work. */
export interface StateHost {
  /** Asks for a frame soon. */
  wake(): void;
  /** Reports an outcome that comes later than its event, as after async validation. */
  emit?(outcome: Outcome): void;
  /** Aborted when the control is despawned. */
  readonly signal: AbortSignal;
}
