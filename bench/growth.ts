// What ten times as much costs, and what a change to a long text costs.
import {
  type Component,
  type Entity,
  List,
  ListState,
  Paragraph,
  Rect,
  ScrollView,
  ScrollViewState,
  Table,
  TableState,
  Text,
} from 'rataplan';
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

const LOG_LINES = 50_000;

/** A wrapped text that follows its end, after `change` has given the content for a frame. */
function following(change: (f: number) => string | string[]): Scene {
  const tail = new ScrollViewState({ follow: true });
  return (frame, f) => frame.render(new ScrollView(new Paragraph(change(f), { wrap: true })), frame.area, tail);
}

function log(capped: boolean): Scene {
  const lines = Array.from({ length: LOG_LINES }, (_, i) => words(i, 45));
  return following((f) => {
    lines.push(words(LOG_LINES + f, 45));
    if (capped) lines.shift();
    return lines;
  });
}

/** The ends of some long strings that never change. The same ten rows are drawn of each. */
function longStrings(count: number): Scene {
  const texts = Array.from({ length: count }, (_, n) => `log ${count}.${n}: ${words(n, 12)}\n`.repeat(2000));
  return (frame) => {
    for (const [n, text] of texts.entries()) {
      const y = new Paragraph(text, { wrap: true }).heightAt(40) - 10;
      frame.render(
        new Paragraph(text, { wrap: true, scroll: { y } }),
        new Rect((n % 5) * 40, Math.floor(n / 5) * 10, 40, 10),
      );
    }
  };
}

async function changes(): Promise<Figure[]> {
  const start = logLines(10_000).join('\n');
  let text = start;
  const token = following((f) => (text += f % 20 === 0 ? '\nnext' : ' more'));
  const rewrap: Scene = (frame, f) => void new Paragraph(start, { wrap: true }).heightAt(frame.area.width - (f % 8));
  return [
    await ratio('a log of 50,000 lines, growing to capped', 2, await drawing(log(false)), await drawing(log(true))),
    await ratio('a string of 10,000 lines, rewrap to += token', 0.5, await drawing(rewrap), await drawing(token)),
    await ratio(
      'long wrapped strings, 16 to 20',
      1.25 * SAME,
      await drawing(longStrings(16)),
      await drawing(longStrings(20)),
    ),
  ];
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
  return [...figures, ...(await changes())];
}
