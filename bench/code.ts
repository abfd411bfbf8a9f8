// What long texts cost a text view, highlighted code and a diff.
import { TextView, TextViewState } from 'rataplan';
import { Code, Diff } from 'rataplan/code';
import { drawing, ratio, type Subject } from './measure.js';
import type { Figure } from './report.js';

const lineOf = (index: number): string =>
  `export const item${index} = find(items, "name ${index}", { depth: 3 }); // why`;
const sourceOf = (lines: number): string => Array.from({ length: lines }, (_, index) => lineOf(index)).join('\n');

function textView(count: number): Promise<Subject> {
  const state = new TextViewState();
  return drawing((frame, step) => {
    state.offset = (count >> 1) + (step % 100);
    frame.render(new TextView({ count, get: lineOf }, { wrap: true, lineNumbers: true }), frame.area, state);
  });
}

/** Each step shows a text that has not been seen before. */
function firstScreen(lines: number): Promise<Subject> {
  const source = sourceOf(lines);
  return drawing((frame, step) =>
    frame.render(new Code(`// ${step}\n${source}`, { language: 'ts', lineNumbers: true })),
  );
}

/** The least that any use of all of a text costs: finding its lines. */
function splitting(lines: number): Subject {
  const source = sourceOf(lines);
  return { step: (step) => void `// ${step}\n${source}`.split('\n') };
}

function scrolledDiff(lines: number): Promise<Subject> {
  const before = sourceOf(lines);
  const texts = { before, after: before.replaceAll('0", { depth: 3', '0", { depth: 4'), path: 'items.ts' };
  const state = new TextViewState();
  return drawing((frame, step) => {
    state.offset = step % 100;
    frame.render(new Diff(texts, { layout: 'side-by-side' }), frame.area, state);
  });
}

export async function codeCosts(): Promise<Figure[]> {
  return [
    await ratio('TextView of 10 million lines, to 1,000', 1.5, await textView(1000), await textView(1e7)),
    await ratio('Diff of 100,000 lines, to 1,000', 1.5, await scrolledDiff(1000), await scrolledDiff(1e5)),
    await ratio('Code, first screen of 100,000 lines, to a split', 3, splitting(1e5), await firstScreen(1e5)),
  ];
}
