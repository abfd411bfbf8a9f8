// The cost of a frame on screens other than those of the comparison.
import { Block, fill, Layout, List, max, min, Paragraph, Rect, Text } from 'rataplan';
import { compare, drawing, type Subject } from './measure.js';
import { type Figure, round } from './report.js';
import { logLines, type Scene, words, workloads } from './workloads.js';

function wrappedParagraph(): Scene {
  const text = new Text(Array.from({ length: 2000 }, (_, i) => words(i, 30 + (i % 90))));
  return (frame, f) => {
    frame.render(new Paragraph(text, { wrap: { trim: true }, scroll: { y: f % 3000 }, block: Block.bordered() }));
  };
}

function logBesideSidebar(): Scene {
  const text = new Text(logLines(10_000));
  const items = Array.from({ length: 48 }, (_, i) => words(i, 3));
  return (frame, f) => {
    const [sidebar, log] = Layout.horizontal([30, fill()]).split(frame.area);
    frame.render(new List(items, { block: Block.bordered({ title: 'Sources' }) }), sidebar);
    frame.render(new Paragraph(text, { scroll: { y: f % 9952 }, block: Block.bordered({ title: 'Log' }) }), log);
  };
}

/** Every area is new, so each split misses the cache and also pays for making room in it. */
const uncachedSplit: Subject = {
  step(count) {
    Layout.horizontal([12, '25%', min(10), max(30), fill()], { spacing: 1 }).split(
      new Rect(count, 0, 60 + (count % 200), 50),
    );
  },
};

export async function screens(): Promise<Figure[]> {
  const subjects = new Map<string, Subject>();
  for (const [name, scene] of Object.entries(workloads)) subjects.set(name, await drawing(scene()));
  subjects.set('a wrapped paragraph that scrolls', await drawing(wrappedParagraph()));
  subjects.set('a log beside a still sidebar', await drawing(logBesideSidebar()));
  subjects.set('the same, with side margins', await drawing(logBesideSidebar(), undefined, { sideMargins: true }));
  const [split, ...costs] = await compare([uncachedSplit, ...subjects.values()]);
  const [counter] = costs;
  return [
    ...Array.from(subjects.keys(), (name, index) => ({
      name,
      value: costs[index].ms / counter.ms,
      unit: 'x counter',
      note: `${round(costs[index].ms)} ms, ${Math.round(costs[index].bytes)} bytes`,
    })),
    { name: 'an uncached split of five constraints', value: split.ms / counter.ms, unit: 'x counter', limit: 0.1 },
  ];
}
