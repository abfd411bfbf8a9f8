// A widget of your own: a slider, with a state that takes keys and the mouse.
import { App, Block, Color, Column, control, type Frame, Layout, Line, Rect, Stylable, type TuiEvent } from 'rataplan';

class SliderState {
  value: number;
  /** Where the track was last drawn, for the mouse. */
  track = new Rect(0, 0, 0, 0);

  constructor(value: number) {
    this.value = value;
  }

  handleEvent(event: TuiEvent) {
    let wanted: number | undefined;
    if (event.type === 'key' && event.key === 'left') wanted = this.value - 5;
    if (event.type === 'key' && event.key === 'right') wanted = this.value + 5;
    if (
      event.type === 'mouse' &&
      (event.kind === 'drag' || (event.kind === 'down' && this.track.contains(event.x, event.y)))
    ) {
      wanted = ((event.x - this.track.x) / Math.max(1, this.track.width - 1)) * 255;
    }
    if (wanted === undefined) return { type: 'no-op' } as const;
    this.value = Math.max(0, Math.min(255, Math.round(wanted)));
    return { type: 'change', value: this.value } as const;
  }
}

/** Extending `Stylable` gives it `.red()`, `.bold()` and the other shorthands. */
class Slider extends Stylable {
  /** Tells a `Column` how many rows it needs. */
  heightAt() {
    return 1;
  }

  draw(frame: Frame, area: Rect, state: SliderState) {
    const [track, number] = Layout.horizontal(['100%', 5]).split(area);
    const filled = Math.round((state.value / 255) * (track.width - 1));
    state.track = track;
    frame.buffer.fill(track, '─', frame.styleFor('track', 'darkGray'));
    frame.buffer.fill(new Rect(track.x, track.y, filled, 1), '━', this.style);
    frame.buffer.write(track.x + filled, track.y, frame.focused ? '●' : '○', this.style);
    frame.render(new Line(String(state.value), { style: frame.focused ? 'bold' : 'dim' }).rightAligned(), number);
  }
}

const [red, green, blue] = [230, 120, 60].map((value) => new SliderState(value));

await new App(
  {
    handleEvent(event, ctx) {
      if (event.type === 'key' && event.key === 'q') ctx.quit();
    },
    draw(frame, area) {
      const color = Color.rgb(red.value, green.value, blue.value);
      const help = { content: ' Tab, ← → or drag · q quits ', position: 'bottom' } as const;
      const block = Block.bordered({
        titles: [` ${color.toHex()} `, help],
        borderType: 'rounded',
        padding: { proportional: 1 },
      });
      const entries = [
        new Block({ style: { bg: color } }),
        control(new Slider().red(), red, { focus: true }),
        control(new Slider().green(), green),
        control(new Slider().blue(), blue),
      ];
      frame.render(new Column(entries, { block, spacing: 1 }), area.centered(56, 15));
    },
  },
  { mouse: true },
).run();
