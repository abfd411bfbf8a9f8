import { checkText, refuse, toFlag } from '../base/validate.js';
import type { Frame, StatefulWidget } from '../render/frame.js';
import type { Rect } from '../render/geometry/rect.js';
import { Wrapper } from './containers/wrapper.js';

/** Options for {@link Described}. */
export interface DescribedOptions {
  /** What a screen reader calls it, in place of its own title or label. */
  readonly label?: string;
  /** A screen reader is told nothing of it: for decoration, and for what is told in another way. */
  readonly hidden?: boolean;
}

/**
 * Labels a part of the screen for a screen reader, or hides it from one. It is drawn just as its content is.
 *
 * @example
 * frame.render(new Described(new Sparkline([1, 4, 2]), { label: 'Requests a second' }), frame.area);
 */
export class Described<State = unknown> extends Wrapper<State> {
  private readonly label: string | undefined;
  private readonly hidden: boolean;

  constructor(content: StatefulWidget<State> | string, options: DescribedOptions) {
    super(content);
    if (typeof options !== 'object' || options === null)
      refuse('The options', '{ label } or { hidden: true }', options);
    this.label = options.label === undefined ? undefined : checkText(options.label, 'label');
    this.hidden = toFlag(options.hidden ?? false, 'hidden');
  }

  /** Draws its content, which is given the state. */
  draw(frame: Frame, area: Rect, state?: State): void {
    const { narrator } = frame;
    narrator?.enter({ hidden: this.hidden });
    try {
      if (this.label !== undefined) narrator?.pane({ label: this.label, replaces: true }, area);
      frame.render(this.content, area, state as State);
    } finally {
      narrator?.exit();
    }
  }
}
