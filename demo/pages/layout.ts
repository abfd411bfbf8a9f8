import {
  Column,
  type Constraint,
  type Flex,
  type Frame,
  fill,
  fixed,
  Layout,
  Line,
  length,
  max,
  min,
  percentage,
  Rect,
  ratio,
  Span,
  Spring,
  Text,
  type TuiEvent,
} from 'rataplan';
import { faded, ink, muted, panel, series, within } from '../look.js';
import type { Page } from '../page.js';

const FLEXES: Flex[] = ['start', 'end', 'center', 'space-between', 'space-around', 'space-evenly', 'stretch', 'legacy'];

/** Each kind of constraint, with the value it starts at. */
const KINDS: { label(value: number): string; make(value: number): Constraint; initial: number }[] = [
  { label: (value) => `length(${value})`, make: length, initial: 12 },
  { label: (value) => `'${value}%'`, make: percentage, initial: 20 },
  { label: (value) => `ratio(1, ${value})`, make: (value) => ratio(1, value), initial: 6 },
  { label: (value) => `max(${value})`, make: max, initial: 16 },
  { label: (value) => `min(${value})`, make: min, initial: 8 },
  { label: (value) => `fill(${value})`, make: fill, initial: 1 },
  { label: (value) => `fixed(${value})`, make: fixed, initial: 10 },
];

const MOST_SEGMENTS = 6;

const segmentOf = (kind: number) => ({ kind: kind % KINDS.length, value: KINDS[kind % KINDS.length].initial });

/** Constraints to edit, and what every flex mode makes of them. */
export class LayoutPage implements Page {
  readonly title = 'Layout';
  readonly help = [
    { keys: '↑↓', label: 'size' },
    { keys: 'tab', label: 'next' },
    { keys: 'k', label: 'kind' },
    { keys: '+/-', label: 'gap' },
  ];
  private readonly segments = [0, 1, 3].map(segmentOf);
  private selected = 0;
  private spacing = 1;
  /** Each segment of each lane, on its way to where the layout puts it. */
  private readonly springs = new Map<string, Spring<Rect>>();
  private area: Rect | undefined;
  /** Where each segment was last drawn, for the mouse. */
  private targets: { area: Rect; index: number }[] = [];

  handleEvent(event: TuiEvent): boolean {
    if (event.type === 'key' && !event.ctrl) return this.press(event.key, event.shift);
    if (event.type !== 'mouse' || event.kind === 'move') return false;
    const target = this.targets.find(({ area }) => area.contains(event.x, event.y));
    if (target && event.kind === 'down') this.selected = target.index;
    if (event.kind === 'wheel-up' || event.kind === 'wheel-down') this.press(event.kind.slice('wheel-'.length), false);
    return target !== undefined;
  }

  private press(key: string, shift: boolean): boolean {
    const { segments, selected } = this;
    const segment = segments[selected];
    if (key === 'up') segment.value = Math.min(segment.value + 1, 200);
    else if (key === 'down') segment.value = Math.max(segment.value - 1, 0);
    else if (key === 'tab') this.selected = (selected + (shift ? segments.length - 1 : 1)) % segments.length;
    else if (key === 'k') segments[selected] = segmentOf(segment.kind + 1);
    else if (key === '+' || key === '=') this.spacing = Math.min(this.spacing + 1, 20);
    else if (key === '-') this.spacing = Math.max(this.spacing - 1, -1);
    else if (key === 'a' && segments.length < MOST_SEGMENTS) segments.splice(++this.selected, 0, segmentOf(0));
    else if (key === 'x' && segments.length > 1) segments.splice(selected, 1);
    else return false;
    this.selected = Math.min(this.selected, segments.length - 1);
    return true;
  }

  draw(frame: Frame, area: Rect): void {
    this.targets = [];
    // A new window is not a change of the constraints, so nothing glides.
    if (!this.area?.equals(area)) this.springs.clear();
    this.area = area;
    const code = within(panel(frame, 'Constraints', 'a adds one, x removes it'), (inner) =>
      this.drawCode(frame, inner),
    );
    const lanes = within(panel(frame, 'Flex modes', `${area.width - 19} cells`), (inner) =>
      this.drawLanes(frame, inner),
    );
    frame.render(new Column([{ content: code, height: 3 }, lanes]), area);
  }

  private drawLanes(frame: Frame, area: Rect): void {
    const [names, lanes] = Layout.horizontal([15, fill()]).split(area);
    const height = Math.min(Math.max(Math.floor((lanes.height + 1) / FLEXES.length) - 1, 1), 4);
    const rows = Layout.vertical(
      FLEXES.map(() => height),
      { flex: 'center', spacing: lanes.height >= FLEXES.length * 2 - 1 ? 1 : 0 },
    ).split(lanes);
    FLEXES.forEach((flex, index) => {
      frame.render(
        flex,
        new Rect(names.x, rows[index].y + ((height - 1) >> 1), names.width, Math.min(rows[index].height, 1)),
      );
      this.drawLane(frame, rows[index], flex);
    });
  }

  /** The call that the user has built, with each constraint as a chip. */
  private drawCode(frame: Frame, area: Rect): void {
    const spans = [muted(frame, area.width > 110 ? 'Layout.horizontal([' : '[')];
    this.segments.forEach(({ kind, value }, index) => {
      const chip = new Span(` ${KINDS[kind].label(value)} `, this.chipStyle(frame, index));
      this.targets.push({ area: new Rect(area.x + new Line(spans).width, area.y, chip.width, 1), index });
      spans.push(chip, muted(frame, index < this.segments.length - 1 ? ', ' : '], { spacing: '));
    });
    spans.push(new Span(String(this.spacing)).bold(), muted(frame, area.width > 110 ? ', flex })' : ' }'));
    frame.render(new Line(spans), area);
  }

  private drawLane(frame: Frame, lane: Rect, flex: Flex): void {
    const constraints = this.segments.map(({ kind, value }) => KINDS[kind].make(value));
    const layout = Layout.horizontal(constraints, { flex, spacing: this.spacing });
    const middle = (area: Rect, rows: number) =>
      new Rect(area.x, area.y + Math.max((area.height - rows) >> 1, 0), area.width, Math.min(rows, area.height));
    for (const spacer of layout.spacers(lane)) {
      frame.buffer.fill(middle(spacer, 1), '·', ink(frame, 'border.unfocused'));
      if (spacer.width >= 6) frame.render(new Line(muted(frame, ` ${spacer.width} `)).centered(), middle(spacer, 1));
    }
    layout.split(lane).forEach((target, index) => {
      const spring = this.springs.get(`${flex} ${index}`) ?? new Spring(target, { damping: 20 });
      this.springs.set(`${flex} ${index}`, spring);
      spring.target = target;
      const area = spring.at(frame).intersection(lane);
      const { kind, value } = this.segments[index];
      const lines = area.height > 1 ? [KINDS[kind].label(value), `${target.width} cells`] : [String(target.width)];
      frame.buffer.fill(area, ' ', this.chipStyle(frame, index));
      frame.render(new Text(lines).centered(), middle(area, lines.length));
      this.targets.push({ area, index });
    });
  }

  private chipStyle(frame: Frame, index: number) {
    const color = series(frame, index);
    if (index === this.selected) return frame.highlight({ fg: ink(frame, 'bg.base'), bg: color, modifiers: ['bold'] });
    return frame.highlight({ fg: ink(frame, 'text.primary'), bg: faded(frame, color, 0.45) });
  }
}
