import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** Draws each text, wrapped in a border, and prints the text libraries that are loaded by then. */
const PROGRAM = `
import { createRequire } from 'node:module';
import { Block, MemoryBackend, Paragraph, TextInput, TextInputState, Tui } from 'rataplan';

const { cache } = createRequire(import.meta.url);
const libraries = ['bidi-js', 'linebreak', 'string-width', 'unicode-segmenter'];
const tui = await Tui.open({ backend: new MemoryBackend({ width: 12, height: 9 }), probe: false, captureConsole: false });
const loaded = [];
for (const text of JSON.parse(process.argv[1])) {
  tui.draw((frame) => {
    frame.render(new Paragraph(text, { wrap: true, block: Block.bordered() }));
    frame.render(new TextInput(), frame.area.centered(8, 1), new TextInputState({ value: text }));
  });
  await tui.flush();
  loaded.push(libraries.filter((name) => Object.keys(cache).some((path) => path.split(/[\\\\/]/).includes(name))));
}
await tui.close();
console.log(JSON.stringify(loaded));
`;

test('Latin text loads none of the text libraries, and each script only those that it needs', () => {
  const texts = [
    'Déjà vu — “a well-known/very-long-word” → done…',
    '日本語の文章を、折り返して表示します。',
    'שלום עולם',
  ];
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', PROGRAM, JSON.stringify(texts)];
  const [latin, japanese, hebrew] = JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }));
  expect(latin).toEqual([]);
  expect(japanese).toEqual(['linebreak', 'string-width', 'unicode-segmenter']);
  expect(hebrew).toContain('bidi-js');
}, 60_000);

const APP = `
import { createRequire } from 'node:module';
import { App, MemoryBackend } from 'rataplan';

const { cache } = createRequire(import.meta.url);
const loaded = [];
const look = () => loaded.push(Object.keys(cache).some((path) => path.split(/[\\\\/]/).includes('rxjs')));
const root = {
  init: (ctx) => ctx.effect(Promise.resolve('done')),
  update(_, ctx) {
    look();
    ctx.events$.subscribe();
    look();
    ctx.quit();
  },
  draw: (frame) => frame.render('Hello'),
};
await new App(root, { backend: new MemoryBackend({ width: 12, height: 9 }), probe: false, captureConsole: false }).run();
console.log(JSON.stringify(loaded));
`;

test('an app loads RxJS only when it asks for a stream', () => {
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', APP];
  expect(JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }))).toEqual([false, true]);
}, 60_000);
