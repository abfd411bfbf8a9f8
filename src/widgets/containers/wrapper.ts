import { refuse } from '../../base/validate.js';
import type { Frame, Measurable, StatefulWidget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Text } from '../../render/text/text.js';
import { drawOutOfView } from './box.js';
import { holdsEntities } from './container.js';

/** A widget around one other. It has the size of its content, and hands its state on to it. */
export abstract class Wrapper<State> implements StatefulWidget<State> {
  /** @internal */
  protected readonly content: StatefulWidget<State>;

  protected constructor(content: StatefulWidget<State> | string) {
    if (typeof content !== 'string' && typeof content?.draw !== 'function')
      refuse('content', 'a widget or a string', content);
    this.content = typeof content === 'string' ? new Text(content) : content;
  }

  /** The content's own `heightAt`, if it has one. */
  get heightAt(): Measurable<State>['heightAt'] {
    return this.content.heightAt?.bind(this.content);
  }

  /** The content's own `preferredSize`, if it has one. */
  get preferredSize(): Measurable<State>['preferredSize'] {
    return this.content.preferredSize?.bind(this.content);
  }

  /** @internal */
  get drawOffscreen(): Measurable<State>['drawOffscreen'] {
    return holdsEntities(this.content)
      ? (frame, area, state) => drawOutOfView(frame, this.content, area, state)
      : undefined;
  }

  /** Draws its content. */
  abstract draw(frame: Frame, area: Rect, state?: State): void;
}
