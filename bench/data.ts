// What a data table and a picker cost with much data: a frame, and the slowest key while they sort or search.
import { setImmediate } from 'node:timers/promises';
import {
  Control,
  DataTable,
  DataTableState,
  type DataTableStateOptions,
  type Interactive,
  type LazySource,
  MultiSelect,
  MultiSelectState,
  type StatefulWidget,
} from 'rataplan';
import { ratio, type Subject } from './measure.js';
import { mount } from './mount.js';
import { type Figure, round } from './report.js';

const DOWN = '\x1b[B';
/** More than any sort or search here takes. */
const FRAMES_TO_FINISH = 150;
/** The slowest key may take this share of all the work, which one blocking call would take whole. */
const SHARE_LIMIT = 0.25;

const WORDS = 'src test lib widgets render events index main util parser server client store view model docs'.split(
  ' ',
);

function pathAt(index: number): string {
  const hash = Math.imul(index + 1, 0x9e3779b1) >>> 0;
  const folders = [0, 4, 8, 12, 16, 20, 24].map((shift) => WORDS[(hash >>> shift) & 15]);
  return `packages/${folders.join('/')}/file-${hash % 100_000}.ts`;
}

const rowAt = (id: number) => ({ id, path: pathAt(id), size: (id * 7919) % 1_000_003 });
type Row = ReturnType<typeof rowAt>;
const rowsUpTo = (count: number): Row[] => Array.from({ length: count }, (_, id) => rowAt(id));

const tableOf = (rows: Row[] | LazySource<Row>) => () =>
  new DataTable(rows, {
    columns: [
      { title: 'Path', value: (row) => row.path },
      { title: 'Size', value: (row) => row.size },
      { title: 'Id', value: (row) => row.id },
    ],
    key: (row) => row.id,
  });

async function browsing(rows: Row[] | LazySource<Row>, options: DataTableStateOptions = {}): Promise<Subject> {
  const state = new DataTableState<Row>({ selected: 70, ...options });
  const app = await mount(new Control(tableOf(rows), state));
  for (let frame = 0; frame < (options.sort ? 2 * FRAMES_TO_FINISH : 1); frame++) app.step(frame);
  return {
    step(count) {
      if (count % 40 < 20) state.next();
      else state.previous();
      app.step(count);
    },
    close: () => app.close(),
  };
}

/** Presses each key and draws its frame, then draws until the work is done. */
async function slowestKey<S extends Interactive>(
  name: string,
  widget: () => StatefulWidget<NoInfer<S>>,
  state: S,
  keys: readonly string[],
): Promise<Figure> {
  const app = await mount(new Control(widget, state));
  app.step(0);
  const times: number[] = [];
  for (let count = 0; count < keys.length + FRAMES_TO_FINISH; count++) {
    // An app holds a key back until the promises of the one before can settle.
    await setImmediate();
    const started = performance.now();
    if (count < keys.length) app.type(keys[count]);
    app.step(count);
    times.push(performance.now() - started);
  }
  await app.close();
  const slowest = Math.max(...times);
  const total = times.reduce((sum, time) => sum + time, 0);
  const note = `${round(slowest)} of ${round(total)} ms`;
  return { name, value: slowest / total, unit: 'of the work', limit: SHARE_LIMIT, note };
}

export async function dataCosts(): Promise<Figure[]> {
  const figures: Figure[] = [];
  const rows = rowsUpTo(100_000);
  const paths = rows.map((row) => row.path);
  const moves = new Array<string>(20).fill(DOWN);
  const table = () => new DataTableState<Row>({ selected: 0 });
  figures.push(
    await slowestKey('Slowest key, searching 100,000 paths', () => new MultiSelect(paths), new MultiSelectState(), [
      ...'srcwidx',
    ]),
    await slowestKey('Slowest key, sorting 100,000 rows by text', tableOf(rows), table(), ['s', ...moves]),
    await slowestKey('Slowest key, filtering 100,000 rows', tableOf(rows), table(), [...'/view', ...moves]),
  );

  const [few, many] = [rowsUpTo(100), rowsUpTo(1_000_000)];
  const sort = { column: 'Size', direction: 'ascending' } as const;
  const lazy = (count: number) => browsing({ count, get: rowAt });
  figures.push(
    await ratio('A frame of a million rows, against 100', 1.5, await browsing(few), await browsing(many)),
    await ratio('The same, sorted', 1.5, await browsing(few, { sort }), await browsing(many, { sort })),
    await ratio('The same, from a lazy source', 1.5, await lazy(100), await lazy(1_000_000)),
  );
  return figures;
}
