// Compares the cost of a streamed token with the peers'.
import { execFileSync } from 'node:child_process';
import { homedir } from 'node:os';
import { formatNumber, printTable } from '../harness/tables.js';
import { BUN, buildProgram, describeVersion } from '../install.js';

const LENGTH = 100_000;
/** The most that ours may cost, as a share of the best peer's. */
const LIMIT = 0.1;

const PEERS = [
  ['pi-tui', '@earendil-works/pi-tui', 'its Markdown component alone, with no highlighting'],
  ['opentui', '@opentui/core', 'its streaming Markdown in a scroll box, on its test renderer'],
  ['ink', 'ink', 'marked-terminal on the whole text, and Ink on the lines in view'],
];

function costOf(name: string, runtime: string): number {
  const program = buildProgram(`markdown/${name}`, name === 'rataplan');
  const env = { PATH: process.env.PATH, HOME: homedir(), NODE_ENV: 'production', FORCE_COLOR: '3' };
  const output = execFileSync(runtime, [program, String(LENGTH)], { env, encoding: 'utf8', stdio: 'pipe' });
  const cost = Number(/([\d.]+) ms a token/.exec(output)?.[1]);
  if (!(cost > 0)) throw new Error(`${name} gave no time, but this: ${JSON.stringify(output)}`);
  return cost;
}

/** Prints the table, and returns whether ours is within its limit. */
export function compareMarkdown(): boolean {
  const ours = costOf('rataplan', process.execPath);
  const peers = PEERS.map(([name, packageName, timed]) => {
    const runtime = name === 'opentui' ? BUN : process.execPath;
    return { name: describeVersion(packageName, runtime), cost: costOf(name, runtime), timed };
  });
  const all = [
    { name: 'Rataplan, bundled', cost: ours, timed: 'parsing, highlighting, drawing and encoding' },
    ...peers,
  ];
  printTable(
    ['a token at 100 KB of Markdown', 'CPU ms', 'times ours', 'what is timed'],
    all.map(({ name, cost, timed }) => [name, formatNumber(cost), formatNumber(cost / ours), timed]),
  );
  const passes = ours <= LIMIT * Math.min(...peers.map(({ cost }) => cost));
  if (!passes) console.log(`\nMISSED: a token must cost at most ${LIMIT} of the best peer's.`);
  return passes;
}
