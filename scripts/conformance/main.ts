// Checks layouts and widgets against recorded vectors: npm run conformance -- DIR [layout | WIDGET]
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkLayout, type LayoutCase } from './check-layout.js';
import { checkWidget, type WidgetCase } from './check-widget.js';
import type { Verdict } from './verdict.js';

const [folder, only] = process.argv.slice(2);
if (folder === undefined) {
  console.error('Usage: npm run conformance -- DIR [layout | WIDGET]\nDIR holds layout.jsonl and widgets.jsonl.');
  process.exit(2);
}

const counts = { exact: 0, tie: 0, skipped: 0, miss: 0 };
let unreadable = false;

function readLines(name: string): string[] {
  // npm runs a script in the package's folder, and keeps the user's own in INIT_CWD.
  const path = resolve(process.env.INIT_CWD ?? '', folder, name);
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(path));
    return text.split(/\r\n?|\n/);
  } catch (error) {
    console.error(`Cannot read ${path}: ${(error as Error).message}`);
    unreadable = true;
    return [];
  }
}

function report(place: string, source: string, expected: string[], actual: string[]): void {
  const marked = (own: string[], other: string[]) => own.map((line) => `${other.includes(line) ? ' ' : '*'} ${line}`);
  const shown = source.length > 2000 ? `${source.slice(0, 2000)}…` : source;
  console.log(
    [`MISS ${place}`, shown, 'expected', ...marked(expected, actual), 'actual', ...marked(actual, expected), ''].join(
      '\n',
    ),
  );
}

function run<Case extends object>(name: string, check: (vector: Case) => Verdict): void {
  readLines(name).forEach((source, index) => {
    if (source.trim() === '') return;
    let verdict: Verdict;
    try {
      const vector = JSON.parse(source);
      if (only !== undefined && only !== (vector.widget ?? 'layout')) return;
      verdict = check(vector);
    } catch (error) {
      verdict = { kind: 'miss', expected: ['a case that can be drawn'], actual: [String(error)] };
    }
    counts[verdict.kind]++;
    if (verdict.kind === 'miss') report(`${name}:${index + 1}`, source, verdict.expected, verdict.actual);
  });
}

run<LayoutCase>('layout.jsonl', checkLayout);
run<WidgetCase>('widgets.jsonl', checkWidget);

const ran = counts.exact + counts.tie + counts.miss;
if (ran === 0) console.error('No case was run.');
console.log(
  `${ran} cases run: ${counts.exact} matched, ${counts.tie} ties held their invariants, ${counts.miss} missed; ${counts.skipped} quirks skipped`,
);
if (ran === 0 || counts.miss > 0 || unreadable) process.exitCode = 1;
