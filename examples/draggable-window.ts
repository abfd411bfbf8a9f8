// Windows to drag with the mouse: drawing an entity is all it takes to get hit testing, stacking and focus.
import {
  App,
  Block,
  Clear,
  type ColorName,
  type Component,
  type Context,
  type Entity,
  type Frame,
  Paragraph,
  type Position,
  Rect,
  type TuiEvent,
} from 'rataplan';

const STEPS: Record<string, [number, number]> = { left: [-2, 0], right: [2, 0], up: [0, -1], down: [0, 1] };

class Window implements Component {
  focusable = true;
  place: Rect;
  private readonly title: string;
  private readonly color: ColorName;
  private grip: Position = { x: 0, y: 0 };

  constructor(title: string, color: ColorName, place: Rect) {
    this.title = title;
    this.color = color;
    this.place = place;
  }

  handleEvent(event: TuiEvent, ctx: Context) {
    const { area = this.place } = ctx.entity;
    if (event.type === 'key' && STEPS[event.key]) this.place = area.offset(...STEPS[event.key]);
    if (event.type !== 'mouse') return false;
    if (event.kind === 'down') this.grip = { x: event.localX, y: event.localY };
    // A drag stays with the entity it began on, however fast the pointer goes.
    if (event.kind === 'drag')
      this.place = new Rect(event.x - this.grip.x, event.y - this.grip.y, this.place.width, this.place.height);
    return true;
  }

  draw(frame: Frame, area: Rect) {
    const block = Block.bordered({
      title: ` ${this.title} `,
      borderType: frame.focused ? 'double' : 'rounded',
      borderStyle: this.color,
      padding: { top: 3 },
    });
    const state = frame.focused ? 'focused' : frame.hovered ? 'hovered' : 'waiting';
    frame.render(new Clear(), area);
    frame.render(new Paragraph(`at ${area.x}, ${area.y}\n${state}`, { block, alignment: 'center' }), area);
  }
}

class Desktop implements Component {
  private windows: Entity<Window>[] = [];

  init(ctx: Context) {
    this.windows = [
      ctx.spawn(new Window('Notes', 'yellow', new Rect(6, 2, 32, 10))),
      ctx.spawn(new Window('Music', 'magenta', new Rect(45, 4, 28, 9))),
      ctx.spawn(new Window('Mail', 'cyan', new Rect(22, 10, 34, 10)), { focus: true }),
    ];
  }

  draw(frame: Frame, area: Rect) {
    frame.buffer.fill(area, '░', 'darkGray');
    frame.buffer.write(1, area.bottom - 1, ' Drag a window, or Tab and the arrows. Ctrl+C quits. ', [
      'white',
      'reversed',
    ]);
    // What is drawn last is on top, for the eye and for the mouse.
    this.windows.sort((a, b) => Number(a.focused) - Number(b.focused));
    for (const window of this.windows) frame.render(window, window.component.place.clamp(area));
  }
}

await new App(new Desktop(), { mouse: true }).run();
