// Prints results as the Markdown tables of docs/performance.md.
import type { Workload } from '../screens.js';
import type { Contestant, Figure, Figures } from './trial.js';

export interface Result {
  readonly contestant: Contestant;
  readonly workload: Workload;
  readonly figures: Figures;
}

const DRAWING_TABLES: readonly (readonly [Figure, string])[] = [
  ['cpuMs', 'CPU ms a frame'],
  ['bytes', 'bytes a frame'],
  ['rssMiB', 'peak memory, MiB'],
];
const ECHO_ROWS: readonly (readonly [Figure, string])[] = [
  ['startMs', 'start to first frame, ms'],
  ['keyMs', 'key to screen, median ms'],
  ['slowKeyMs', 'key to screen, 99th percentile'],
  ['idleCpuMs', 'idle CPU, ms a second'],
  ['idleBytes', 'idle bytes a second'],
  ['rssMiB', 'peak memory, MiB'],
];
const NONE = '–';

export function formatNumber(value: number): string {
  return value >= 100
    ? Math.round(value).toLocaleString('en')
    : String(Number(Number(value.toFixed(3)).toPrecision(3)));
}

export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  console.log(`\n${[line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n')}`);
}

export function printResults(
  contestants: readonly Contestant[],
  workloads: readonly Workload[],
  results: readonly Result[],
): void {
  const figureOf = (contestant: Contestant, workload: Workload, figure: Figure): number | undefined =>
    results.find((result) => result.contestant === contestant && result.workload === workload)?.figures[figure];

  function print(title: string, rows: readonly (readonly [label: string, Workload, Figure])[]): void {
    const columns = contestants.filter((one) =>
      rows.some(([, workload, figure]) => figureOf(one, workload, figure) !== undefined),
    );
    if (columns.length === 0) return;
    const header = columns.flatMap(({ name, role }) => (role === 'ours' ? [name, 'ratio'] : [name]));
    const body = rows.map(([label, workload, figure]) => {
      const peers = columns.filter(({ role }) => role === 'peer');
      const best = Math.min(...peers.flatMap((peer) => figureOf(peer, workload, figure) ?? []));
      const cells = columns.flatMap((contestant) => {
        const value = figureOf(contestant, workload, figure);
        const text = value === undefined ? NONE : formatNumber(value);
        const hasRatio = value !== undefined && best > 0 && Number.isFinite(best);
        return contestant.role === 'ours' ? [text, hasRatio ? (value / best).toFixed(2) : NONE] : [text];
      });
      return [label, ...cells];
    });
    printTable([title, ...header], body);
  }

  const drawing = workloads.filter((workload) => workload !== 'echo');
  for (const [figure, title] of DRAWING_TABLES)
    print(
      title,
      drawing.map((workload) => [`\`${workload}\``, workload, figure]),
    );
  print(
    '`echo`',
    ECHO_ROWS.map(([figure, label]) => [label, 'echo', figure]),
  );
}
