import { show } from '../../base/validate.js';

/** An item of a `Select` or a `RadioGroup`: a string, or any object with a `label`. Outcomes hand the item back. */
export type Choice = string | { readonly label: string; readonly description?: string };

/** What happened to one item of a `Select` or a `RadioGroup`. */
export interface ChoiceOutcome<Type extends string, T> {
  /** What happened. */
  readonly type: Type;
  /** The item's place among all items. */
  readonly index: number;
  /** The item. */
  readonly value: T;
}

export function labelOf(choice: Choice): string {
  const label = typeof choice === 'string' ? choice : choice?.label;
  if (typeof label === 'string') return label;
  throw new TypeError(`An item must be a string or have a label that is one, but is ${show(choice)}`);
}

export function descriptionOf(choice: Choice): string | undefined {
  return typeof choice === 'string' ? undefined : choice.description;
}

/** An item as a screen reader is told it. */
export function choiceText(choice: Choice): string {
  const description = descriptionOf(choice);
  return description ? `${labelOf(choice)}, ${description}` : labelOf(choice);
}
