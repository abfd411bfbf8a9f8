import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { drawSample, SAMPLES } from '../../scripts/pictures/gallery.js';

const root = new URL('../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const gallery = read('docs/gallery.md');

// These have a `draw` method, but no look of their own.
const NOT_WIDGETS = ['Control', 'Tui'];

test('the gallery has a picture of every widget that the package exports', async () => {
  const { exports } = JSON.parse(read('package.json'));
  const sources = Object.values(exports).flatMap((entry) => entry.default?.replace('./dist/', 'src/') ?? []);
  const modules = await Promise.all(sources.map((path) => import(new URL(path.replace(/js$/, 'ts'), root).href)));
  const widgets = modules
    .flatMap((module) => Object.keys(module).filter((name) => module[name]?.prototype?.draw))
    .filter((name) => !NOT_WIDGETS.includes(name));
  expect(widgets).toEqual(expect.arrayContaining(['List', 'Markdown', 'TerminalPane']));
  expect(widgets.filter((name) => !gallery.includes(`![${name}](pictures/`))).toEqual([]);
});

test.each(Object.keys(SAMPLES))('the sample of %s draws, and is on the page', async (name) => {
  expect(await drawSample(SAMPLES[name])).toMatch(/^<svg /);
  expect(gallery).toContain(`(pictures/gallery/${name}.svg)`);
  expect(existsSync(new URL(`docs/pictures/gallery/${name}.svg`, root))).toBe(true);
});

test("the README's table lists every page", () => {
  const pages = readdirSync(new URL('docs', root)).filter((file) => file.endsWith('.md'));
  const rows = read('README.md').match(/^\|.*/gm).join('\n');
  expect(pages.filter((page) => !rows.includes(`](docs/${page})`))).toEqual([]);
});
