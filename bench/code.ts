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

/** More texts than the cache holds, so that each is new when its turn comes. They are joined now, outside the timing. */
function distinctTexts(lines: number): string[] {
  const source = sourceOf(lines);
  return Array.from({ length: 8 }, (_, index) => [`// ${index}`, source].join('\n'));
}

function firstScreen(texts: readonly string[]): Promise<Subject> {
  return drawing((frame, step) =>
    frame.render(new Code(texts[step % texts.length], { language: 'ts', lineNumbers: true })),
  );
}

/** The least that any use of all of a text costs: finding its lines. */
function splitting(texts: readonly string[]): Subject {
  return { step: (step) => void texts[step % texts.length].split('\n') };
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
  const texts = distinctTexts(1e5);
  return [
    await ratio('TextView of 10 million lines, to 1,000', 1.5, await textView(1000), await textView(1e7)),
    await ratio('Diff of 100,000 lines, to 1,000', 1.5, await scrolledDiff(1000), await scrolledDiff(1e5)),
    await ratio('Code, first screen of 100,000 lines, to a split', 3, splitting(texts), await firstScreen(texts)),
  ];
}
