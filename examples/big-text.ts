// Big text in its four sizes, with a style for each span.
import { App, BigText, Color, Column, Line, Span } from 'rataplan';

const rainbow = new Line([...'Rataplan'].map((letter, at) => new Span(letter, Color.fromHsl(at * 36, 0.85, 0.65))));

const banners = [
  new BigText(rainbow, { alignment: 'center' }),
  new BigText('Half size', { size: 'half', alignment: 'center' }).white(),
  new BigText('Quadrants: 4 x 4', { size: 'quadrant', alignment: 'center' }).cyan(),
  new BigText('Sextants: 4 x 3', { size: 'sextant', alignment: 'center' }).magenta(),
];

await new App({ draw: (frame) => frame.render(new Column(banners, { flex: 'space-evenly' })) }).run();
