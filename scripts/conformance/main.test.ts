import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkLayout } from './check-layout.js';
import { checkWidget } from './check-widget.js';

const layout = {
  size: 9,
  constraints: [
    ['length', 2],
    ['fill', 1],
  ],
  flex: 'start',
  spacing: 1,
  segments: [
    [0, 2],
    [3, 6],
  ],
  spacers: [
    [0, 0],
    [2, 1],
    [9, 0],
  ],
};
const list = {
  widget: 'list',
  width: 2,
  height: 1,
  props: { items: ['a', 'b'], highlightStyle: { fg: 'red' } },
  state: { offset: 0, selected: 1 },
  stateAfter: { offset: 1, selected: 1 },
  lines: ['b '],
  styles: [[0, 0, 2, { fg: 'red' }]],
};

function run(layouts, widgets) {
  const folder = mkdtempSync(join(tmpdir(), 'conformance-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, cases) =>
    writeFileSync(join(folder, name), cases.map((each) => `${JSON.stringify(each)}\n`).join(''));
  write('layout.jsonl', layouts);
  if (widgets) write('widgets.jsonl', widgets);
  return spawnSync(process.execPath, ['--import', 'tsx', join(import.meta.dirname, 'main.ts'), folder], {
    encoding: 'utf8',
  });
}

test('it prints a miss as two screens, ends on the counts, and fails', { timeout: 60_000 }, () => {
  const { status, stdout } = run([layout], [list, { ...list, lines: ['x '] }, { ...list, quirk: 'overdraw' }]);
  expect(stdout).toMatch(/MISS widgets.jsonl:2\n.*\nexpected\n\* \|x \|\n[\s\S]*actual\n\* \|b \|/);
  expect(stdout).toMatch(/\n3 cases run: 2 matched, 0 ties held their invariants, 1 missed; 1 quirks skipped\n$/);
  expect(status).toBe(1);
});

test.each([
  ['fails on two empty files', [], [], /No case was run/],
  ['fails on a missing file', [layout], undefined, /widgets.jsonl: ENOENT/],
  ['fails if all were skipped', [{ ...layout, quirk: 'any' }], [{ ...list, quirk: 'any' }], /No case was run/],
])('it %s', { timeout: 60_000 }, (_, layouts, widgets, message) => {
  expect(run(layouts, widgets)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test('it passes when every case matches', { timeout: 60_000 }, () => {
  expect(run([layout], [list]).status).toBe(0);
});

test('a wrong style, state or spacer is a miss', () => {
  expect(checkWidget({ ...list, styles: [] }).kind).toBe('miss');
  expect(checkWidget({ ...list, stateAfter: list.state }).kind).toBe('miss');
  expect(checkLayout({ ...layout, spacers: [] }).kind).toBe('miss');
});

test('a tie may move cells within a rank, but not between ranks', () => {
  const tie = {
    ...layout,
    tie: true,
    flex: 'legacy',
    segments: [
      [0, 6],
      [7, 2],
    ],
    spacers: [
      [0, 0],
      [6, 1],
      [9, 0],
    ],
  };
  expect(
    checkLayout({
      ...tie,
      constraints: [
        ['length', 2],
        ['length', 2],
      ],
    }).kind,
  ).toBe('tie');
  expect(checkLayout(tie).kind).toBe('miss');
});

test("the gap after a gauge's label is the only cell left out", () => {
  const gauge = {
    widget: 'gauge',
    width: 8,
    height: 1,
    props: { ratio: 1, label: 'ab' },
    styles: [],
    quirk: 'gauge-label-gap',
  };
  expect(checkWidget({ ...gauge, lines: ['███ab ██'] }).kind).toBe('exact');
  expect(checkWidget({ ...gauge, lines: ['███ab  █'] }).kind).toBe('miss');
});
