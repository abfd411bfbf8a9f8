import type { Frame, Widget } from '../../render/frame.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { Style } from '../../render/style/style.js';
import { Text } from '../../render/text/text.js';

/** How a plain string looks as a popup or toast: padded, on a ground that stands out. */
export class Notice implements Widget {
  private readonly text: Text;

  constructor(text: string) {
    this.text = Text.from(text);
  }

  preferredSize(): Size {
    return { width: this.text.width + 2, height: this.text.height };
  }

  draw(frame: Frame, area: Rect): void {
    frame.buffer.setStyle(area, frame.styleFor('selection', Style.from('reversed')));
    frame.render(this.text, area.inner({ horizontal: 1 }));
  }
}
