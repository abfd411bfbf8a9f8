import { nearest, show } from '../base/validate.js';

const MOST_LISTED = 20;

/** The name that someone means, whatever its case and whichever of space, `-`, `_` and `.` parts its words. */
export function matchName<N extends string>(written: string, names: readonly N[]): N | undefined {
  if (names.includes(written as N)) return written as N;
  const wanted = loosely(written);
  return names.find((name) => loosely(name) === wanted);
}

/** Sentences to follow an unknown name: the nearest one and, if even that is far off, all of them. */
export function suggest(written: string, names: readonly string[]): string {
  const guess = nearest(written, names);
  if (guess === undefined) return '';
  // Far off is no nearer than what is left of the name when half of it is deleted.
  const isFarOff = nearest(written, [written.slice(0, written.length >> 1), guess]) !== guess;
  const isListed = isFarOff && names.length > 1 && names.length <= MOST_LISTED;
  return ` Did you mean ${show(guess)}?${isListed ? ` The choices are: ${names.join(', ')}.` : ''}`;
}

/** A name without what {@link matchName} overlooks. */
export function loosely(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]|\.(?!\d)/g, '');
}
