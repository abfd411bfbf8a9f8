// What ten times as much costs.
import { type Component, type Entity, List, ListState, Paragraph, Rect, Table, TableState, Text } from 'rataplan';
import { drawing, ratio } from './measure.js';
import { mount } from './mount.js';
import type { Figure } from './report.js';
import { logLines, type Scene, tableRow, words, workloads } from './workloads.js';

/** "The same", with room for the noise between two timings. */
const SAME = 1.2;
const LINEAR = 12;

/** Both sizes page through their last 5,000 rows, so that they draw alike and differ only in what is off screen. */
const position = (count: number, f: number): number => count - 5000 + ((f * 47) % 4900);

const OFF_SCREEN: Record<string, (count: number) => Scene> = {
  'table rows in an array'(count) {
    const rows = Array.from({ length: count }, (_, i) => tableRow(i));
    const state = new TableState();
    return (frame, f) => {
      state.selected = position(count, f);
      frame.render(new Table(rows), frame.area, state);
    };
  },
  'list items in a lazy source'(count) {
    const state = new ListState();
    return (frame, f) => {
      state.selected = position(count, f);
      frame.render(new List({ count, get: (i) => words(i, 12) }), frame.area, state);
    };
  },
  'lines in a kept Text'(count) {
    const text = new Text(logLines(count));
    return (frame, f) => frame.render(new Paragraph(text, { scroll: { y: position(count, f) } }));
  },
  'lines in a kept Text, wrapped'(count) {
    const text = new Text(Array.from({ length: count }, (_, i) => words(i, 45)));
    return (frame, f) => frame.render(new Paragraph(text, { wrap: true, scroll: { y: count + position(count, f) } }));
  },
};

function grid(count: number): Component {
  let cells: Entity[] = [];
  return {
    init(ctx) {
      const cell = (index: number): Component => ({
        focusable: true,
        draw: (frame, area) => frame.render(String((frame.count + index) % 1000), area),
      });
      cells = Array.from({ length: count }, (_, index) => ctx.spawn(cell(index)));
    },
    draw(frame) {
      for (const [index, cell] of cells.entries()) frame.render(cell, new Rect((index % 40) * 5, index / 40, 5, 1));
    },
  };
}

export async function growth(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [name, scene] of Object.entries(OFF_SCREEN)) {
    figures.push(
      await ratio(`${name}, 10,000 to 100,000`, SAME, await drawing(scene(10_000)), await drawing(scene(100_000))),
    );
  }
  const [small, large] = [
    await drawing(workloads.pixels()),
    await drawing(workloads.pixels(), { width: 500, height: 200 }),
  ];
  figures.push(await ratio('changing cells, 10,000 to 100,000', LINEAR, small, large));
  figures.push(await ratio('visible entities, 100 to 1,000', LINEAR, await mount(grid(100)), await mount(grid(1000))));
  return figures;
}
