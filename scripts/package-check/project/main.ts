// A full-screen app with a theme, pictures and wide text, each of which is loaded lazily.
import { App, type Component } from 'rataplan';
import { Image, loadImage } from 'rataplan/image';
import { fill, Layout } from 'rataplan/render';
import { testApp } from 'rataplan/testing';
import { parseTheme } from 'rataplan/theme';
import { Block, Paragraph } from 'rataplan/widgets';
import { map, timer } from 'rxjs';

type Action = { type: 'ready' };

const theme = await parseTheme('[tokens]\n"bg.base" = "#123456"');
const pictures = await Promise.all(process.argv.slice(2).map((path) => loadImage(path)));

const inMemory = await testApp({ draw: (frame) => frame.render('tested') }, { width: 10, height: 1 });
const tested = inMemory.text;
await inMemory.close();

let status = 'waiting';
const root: Component<Action> = {
  init: (ctx) => ctx.effect(timer(10).pipe(map(() => ({ type: 'ready' })))),
  update: (action) => (status = action.type),
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw(frame, area) {
    const [top, rest] = Layout.vertical([4, fill()]).split(area);
    const decoded = pictures.filter(({ width, height, data }) => width > 0 && data.length === width * height * 4);
    const text = `${status} on ${process.version}, ${tested}, ${decoded.length} pictures\ncafé 太鼓`;
    frame.render(new Paragraph(text, { block: Block.bordered() }), top);
    frame.render(new Image(pictures[0]), rest);
  },
};

await new App(root, { theme }).run();
