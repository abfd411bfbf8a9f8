import { build } from 'esbuild';
import * as rxjs from 'rxjs';
import { expect, test } from 'vitest';
import { loadObservable, loadUnsubscriptionError } from '../src/events/rxjs-library.cjs';

/** The rooms and packages that an entry point can come to load, lazily or not. */
async function reachedFrom(entry) {
  const { metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
  });
  const places = Object.keys(metafile.inputs).map((path) => /(?:^src|node_modules)\/([^/]+)\//.exec(path)?.[1]);
  return new Set(places);
}

test.each(['render', 'widgets'])('rataplan/%s never loads RxJS or the terminal', async (room) => {
  const reached = await reachedFrom(`src/${room}/index.ts`);
  expect(reached).toContain('render');
  expect(['rxjs', 'tui', 'app'].filter((place) => reached.has(place))).toEqual([]);
});

test('the core loads none of the optional parts', async () => {
  const reached = await reachedFrom('src/index.ts');
  expect(reached).toContain('rxjs');
  expect(['theme', 'image', 'pty', 'testing', 'cli'].filter((place) => reached.has(place))).toEqual([]);
});

test("the parts of RxJS that the core loads are the user's own", () => {
  expect(loadObservable()).toBe(rxjs.Observable);
  expect(loadUnsubscriptionError()).toBe(rxjs.UnsubscriptionError);
});
