import { fold } from '../../base/text.js';
import { graphemeEnd } from '../../render/text/unicode.js';
import type { Theme } from '../theme.js';

/** The text that narrows a list of themes. Each edit says whether it changed anything. */
export class Filter {
  text: string;
  /** Started with `/`, so that it lasts while empty and can begin with `j` or `k`. */
  private opened = false;

  constructor(text: string) {
    this.text = text;
  }

  /** Whether a filter is being typed. */
  get active(): boolean {
    return this.opened || this.text !== '';
  }

  open(): boolean {
    this.opened = true;
    return true;
  }

  type(text: string): boolean {
    this.text += text;
    return text !== '';
  }

  /** Deletes a grapheme, or ends an empty filter. */
  deleteLast(): boolean {
    if (this.text === '') return this.clear();
    let start = 0;
    for (let end = 0; end < this.text.length; end = graphemeEnd(this.text, end)) start = end;
    this.text = this.text.slice(0, start);
    return true;
  }

  clear(): boolean {
    const wasActive = this.active;
    this.text = '';
    this.opened = false;
    return wasActive;
  }

  /** The themes that have every word in their name or author, whatever the case and accents. */
  apply(themes: readonly Theme[]): Theme[] {
    const words = fold(this.text).split(/[\s-]+/);
    return themes.filter(({ meta }) => {
      const searched = fold(`${meta.name} ${meta.author}`);
      return words.every((word) => searched.includes(word));
    });
  }
}
