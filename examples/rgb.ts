// Animated RGB half blocks, two pixels to a cell, with the frame rate.
import { App, Color, type Frame, fill, Layout, Line, type Rect } from 'rataplan';

let since = { time: 0, count: 0 };
let rate = 'measuring';

function draw(frame: Frame, area: Rect) {
  const elapsed = frame.time - since.time;
  if (elapsed >= 1000) {
    rate = `${Math.round(((frame.count - since.count) * 1000) / elapsed)} frames a second`;
    since = { time: frame.time, count: frame.count };
  }

  const [header, picture] = Layout.vertical([1, fill()]).split(area);
  frame.render(new Line(`${picture.width} x ${picture.height * 2} pixels, ${rate}`).centered(), header);

  const pixel = (x: number, y: number) =>
    Color.fromHsl((x / picture.width) * 360 + frame.time / 20, 1, 0.9 - (0.85 * y) / (picture.height * 2));
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      // The character is the upper pixel, and its background the lower one.
      frame.buffer.set(picture.x + x, picture.y + y, '▀', pixel(x, y * 2), pixel(x, y * 2 + 1));
    }
  }
}

await new App({ draw }).run();
