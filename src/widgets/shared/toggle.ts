import type { Frame } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { writeLabel } from './label.js';
import { currentItemStyle, selectionStyle, toHighlight } from './look.js';

/** The look of a {@link Checkbox} or a {@link RadioGroup}. */
export interface ToggleOptions {
  /** Stands before a label that is ticked or chosen. */
  readonly checkedSymbol?: LineLike;
  /** Stands before any other. */
  readonly uncheckedSymbol?: LineLike;
  /** The style of the label that has the focus. By default the theme's, or reverse video. */
  readonly highlightStyle?: StyleLike;
}

/** The built-in symbols as lines, which remember their width. A form makes its widgets anew in every frame. */
const builtIn = /* @__PURE__ */ new Map<string, Line>();

function toSymbol(own: LineLike | undefined, standard: string): Line {
  if (own !== undefined && own !== null) return Line.from(own);
  let symbol = builtIn.get(standard);
  if (!symbol) {
    symbol = Line.from(standard);
    builtIn.set(standard, symbol);
  }
  return symbol;
}

export class Marks {
  readonly checked: Line;
  readonly unchecked: Line;
  readonly highlight: Style | undefined;

  constructor(options: ToggleOptions, checked: string, unchecked: string) {
    this.checked = toSymbol(options.checkedSymbol, checked);
    this.unchecked = toSymbol(options.uncheckedSymbol, unchecked);
    this.highlight = toHighlight(options.highlightStyle);
  }

  /** Where the label starts, whichever symbol shows. */
  get indent(): number {
    return Math.max(this.checked.width, this.unchecked.width) + 1;
  }
}

interface Toggle {
  readonly label: LineLike;
  readonly checked: boolean;
  /** Whether it is the one that shows the focus. */
  readonly current: boolean;
}

/** Draws a symbol and a label on the first row of an area. Returns the column after them. */
export function drawToggle(frame: Frame, area: Rect, marks: Marks, { label, checked, current }: Toggle): number {
  const { buffer } = frame;
  const { indent } = marks;
  if (current) frame.noteFocus(area.x, area.y);
  const markStyle = frame.styleFor(checked ? 'accent' : 'muted');
  writeLabel(buffer, checked ? marks.checked : marks.unchecked, area.x, area.y, area.width, markStyle);
  const labelStyle =
    current && frame.focused ? selectionStyle(frame, currentItemStyle(frame, marks.highlight)) : Style.none;
  return writeLabel(buffer, label, area.x + indent, area.y, area.width - indent, labelStyle);
}
