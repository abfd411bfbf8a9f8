import { foldAligned } from '../../base/text.js';
import { type Choice, descriptionOf, labelOf } from '../shared/choice.js';
import type { TextRange } from '../shared/fuzzy.js';

/** Narrows items to those that match what was typed, whatever the case and accents. */
export class Filter {
  private query = '';
  private ranked: readonly number[] = [];
  // What the items said when they were ranked, since an array or an item may be changed in place.
  private labels: readonly string[] = [];
  private descriptions: readonly (string | undefined)[] = [];

  /**
   * The indexes of the matches, best first: labels that are the query, start with it, hold it, or hold its letters
   * in order, and then descriptions that hold it. Equals keep their order.
   */
  apply(items: readonly Choice[], typed: string): readonly number[] {
    const query = foldAligned(typed.trim().normalize('NFC'));
    if (query === this.query && this.isCurrent(items)) return this.ranked;
    this.query = query;
    this.labels = items.map(labelOf);
    this.descriptions = items.map(descriptionOf);
    const ranks: number[][] = [[], [], [], [], []];
    items.forEach((item, index) => {
      const label = foldAligned(labelOf(item));
      const at = label.indexOf(this.query);
      if (at >= 0) ranks[label === this.query ? 0 : at === 0 ? 1 : 2].push(index);
      else if (this.scattered(label)) ranks[3].push(index);
      else if (foldAligned(descriptionOf(item) ?? '').includes(this.query)) ranks[4].push(index);
    });
    this.ranked = ranks.flat();
    return this.ranked;
  }

  /** The parts of a label that matched in the last `apply`. */
  rangesIn(label: string): TextRange[] {
    const folded = foldAligned(label);
    const at = folded.indexOf(this.query);
    return at >= 0 ? [[at, at + this.query.length]] : (this.scattered(folded) ?? []);
  }

  private isCurrent(items: readonly Choice[]): boolean {
    const { labels, descriptions } = this;
    return (
      items.length === labels.length &&
      items.every((item, index) => labelOf(item) === labels[index] && descriptionOf(item) === descriptions[index])
    );
  }

  private scattered(label: string): TextRange[] | undefined {
    const found: TextRange[] = [];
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
