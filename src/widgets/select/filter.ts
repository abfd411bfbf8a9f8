import { foldAligned } from '../../base/text.js';
import { type Choice, descriptionOf, labelOf } from '../shared/choice.js';

/** Narrows items to those that match what was typed, whatever the case and accents. */
export class Filter {
  private readonly query: string;

  constructor(query: string) {
    this.query = foldAligned(query.trim().normalize('NFC'));
  }

  /**
   * The indexes of the matches, best first: labels that are the query, start with it, hold it, or hold its letters
   * in order, and then descriptions that hold it. Equals keep their order.
   */
  apply(items: readonly Choice[]): number[] {
    const ranks: number[][] = [[], [], [], [], []];
    items.forEach((item, index) => {
      const label = foldAligned(labelOf(item));
      const at = label.indexOf(this.query);
      if (at >= 0) ranks[label === this.query ? 0 : at === 0 ? 1 : 2].push(index);
      else if (this.scattered(label)) ranks[3].push(index);
      else if (foldAligned(descriptionOf(item) ?? '').includes(this.query)) ranks[4].push(index);
    });
    return ranks.flat();
  }

  /** The stretches of a label that matched, as `[start, end]` in order. */
  stretches(label: string): [number, number][] {
    const folded = foldAligned(label);
    const at = folded.indexOf(this.query);
    return at >= 0 ? [[at, at + this.query.length]] : (this.scattered(folded) ?? []);
  }

  private scattered(label: string): [number, number][] | undefined {
    const found: [number, number][] = [];
    let from = 0;
    for (const character of this.query) {
      if (character === ' ') continue;
      const at = label.indexOf(character, from);
      if (at < 0) return undefined;
      from = at + character.length;
      found.push([at, from]);
    }
    return found;
  }
}
