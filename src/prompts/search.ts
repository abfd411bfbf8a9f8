import { refuse, show, toCells } from '../base/validate.js';
import { type Choice, labelOf } from '../widgets/shared/choice.js';
import type { SelectPromptOptions } from './choices.js';
import { MAX_ROWS } from './look.js';
import { indexOfLabel } from './match.js';
import { isEnter, type Question } from './question.js';
import { runQuestion } from './run.js';
import { Suggestions } from './suggestions.js';

/** How long typing must pause before the source is asked, in milliseconds. */
const DELAY = 150;

/**
 * Asks for one of the items that `source` finds for what is typed. The source is first called with `''`, and again
 * whenever typing pauses. Its signal aborts when its result is no longer wanted.
 *
 * @example
 * ```ts
 * declare function findPackages(query: string, signal: AbortSignal): Promise<{ label: string; version: string }[]>;
 *
 * const { version } = await search('Package', findPackages);
 * ```
 */
export async function search<T extends Choice>(
  message: string,
  source: (query: string, signal: AbortSignal) => Iterable<T> | PromiseLike<Iterable<T>>,
  options: SelectPromptOptions<T> = {},
): Promise<T> {
  if (typeof source !== 'function') refuse('The source', 'a function that finds the items for a query', source);
  const fallback = options.default;
  const find = async (query: string, signal: AbortSignal): Promise<T[]> => {
    const items = [...(await source(query, signal))];
    if (query !== '' || fallback === undefined) return items;
    return [fallback, ...items.filter((item) => labelOf(item) !== labelOf(fallback))];
  };
  const suggestions = new Suggestions({
    find,
    delay: DELAY,
    selectsFirst: true,
    placeholder: 'Type to search',
    emptyText: 'No matches',
    maxRows: toCells(options.maxRows ?? MAX_ROWS, 'maxRows'),
  });
  const question: Question<T> = {
    body: suggestions,
    hint: '↑↓ move · enter confirm',
    status: suggestions,
    attach: (host) => suggestions.attach(host),
    handleEvent(event) {
      if (!isEnter(event)) return suggestions.handleEvent(event);
      return suggestions.whenFound(() => {
        // After a failure, Enter tries again.
        if (suggestions.problem) suggestions.retry();
        return suggestions.selected === undefined ? undefined : { value: suggestions.selected };
      });
    },
    async parse(line, signal) {
      const items = await find(line.trim(), signal);
      const index = items.length === 1 && line.trim() !== '' ? 0 : indexOfLabel(items, line);
      if (index >= 0) return { value: items[index] };
      if (items.length === 0) return { error: `Nothing matches ${show(line.trim())}` };
      const labels = items.slice(0, 5).map(labelOf).join(', ');
      return { error: `${show(line.trim())} is not one item's whole label; the first matches are ${labels}` };
    },
    format: labelOf,
  };
  return runQuestion(message, question, options);
}
