// Compares Rataplan with other frameworks. See README.md. It fails if Rataplan draws a wrong screen or misses a limit.
import { cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { DrawingTrial } from './harness/drawing.js';
import { EchoTrial } from './harness/echo.js';
import { buildLauncher } from './harness/process.js';
import { printResults } from './harness/tables.js';
import type { Contestant, Trial } from './harness/trial.js';
import { BUN, buildProgram, describeVersion, installPeers } from './install.js';
import { compareMarkdown } from './markdown/compare.js';
import { WORKLOADS } from './screens.js';

const NODE = process.execPath;
const PEERS = {
  opentui: { name: 'OpenTUI', packageName: '@opentui/core', runtime: BUN },
  blessed: { name: 'blessed', packageName: 'blessed', runtime: NODE },
  rezi: { name: 'Rezi', packageName: '@rezi-ui/node', runtime: NODE },
  'terminal-kit': { name: 'terminal-kit', packageName: 'terminal-kit', runtime: NODE },
  ink: { name: 'Ink', packageName: 'ink', runtime: NODE },
};
const PEER_NAMES = Object.keys(PEERS) as (keyof typeof PEERS)[];
const COMPARISONS = [...WORKLOADS, 'markdown'] as const;

const USAGE = `Usage: npm run bench:peers -- [options]
  --peers a,b       of ${PEER_NAMES.join(', ')}; or none (default: all)
  --workloads a,b   of ${COMPARISONS.join(', ')} (default: all)
  --reps N          repetitions (default: 3)
  --verify-only     check the screens, and time nothing`;

function choose<T extends string>(list: string | undefined, known: readonly T[]): readonly T[] {
  if (list === undefined) return known;
  const names = list === 'none' ? [] : list.split(',');
  const unknown = names.find((name) => !known.includes(name as T));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(', ')}`);
  return known.filter((name) => names.includes(name));
}

function readOptions() {
  try {
    const text = { type: 'string' } as const;
    const { values } = parseArgs({
      options: { peers: text, workloads: text, reps: text, 'verify-only': { type: 'boolean' } },
    });
    const reps = Number(values.reps ?? 3);
    if (!Number.isInteger(reps) || reps < 1) throw new Error('--reps takes a whole number, 1 or more');
    if (process.platform !== 'linux') throw new Error('The comparison runs only on Linux');
    const chosen = choose(values.workloads, COMPARISONS);
    return { peers: choose(values.peers, PEER_NAMES), chosen, reps: values['verify-only'] ? 0 : reps };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

const { peers, chosen, reps } = readOptions();
installPeers();
const began = performance.now();
const [loadBefore] = loadavg();

const ours = (name: string, file: string): Contestant => ({
  name,
  role: 'ours',
  command: [NODE, fileURLToPath(new URL(`../../build/${file}`, import.meta.url))],
});
const bundled = ours('Rataplan, bundled', 'contestant.bundle.js');
const contestants: Contestant[] = [
  ours('Rataplan', 'contestant.js'),
  bundled,
  ...peers.map(
    (key): Contestant => ({
      name: PEERS[key].name,
      role: 'peer',
      command: [PEERS[key].runtime, buildProgram(`frameworks/${key}`)],
    }),
  ),
  { name: 'floor', role: 'floor', command: [NODE, buildProgram('frameworks/floor')] },
];
buildLauncher();

const workloads = WORKLOADS.filter((workload) => chosen.includes(workload));
// Bundling changes the start, and not the cost of a frame.
const groups = workloads.map((workload): Trial[] =>
  workload === 'echo'
    ? contestants.map((contestant) => new EchoTrial(contestant))
    : contestants.filter((one) => one !== bundled).map((contestant) => new DrawingTrial(contestant, workload)),
);

/** A trial that has failed is left out from then on. */
const failures = new Map<Trial, string>();
async function attempt(trial: Trial, step: 'verify' | 'repeat'): Promise<void> {
  if (!failures.has(trial)) await trial[step]().catch((error: Error) => failures.set(trial, error.message));
}

console.error('Checking the screens');
for (const trial of groups.flat()) await attempt(trial, 'verify');
for (let rep = 0; rep < reps; rep++) {
  console.error(`Repetition ${rep + 1} of ${reps}`);
  for (const group of groups) {
    // Another one goes first each time.
    for (const index of group.keys()) await attempt(group[(index + rep) % group.length], 'repeat');
  }
}

const passed = groups.flat().filter((trial) => !failures.has(trial));
if (reps > 0) {
  const results = passed.map((trial) => ({
    contestant: trial.contestant,
    workload: trial.workload,
    figures: trial.figures(),
  }));
  printResults(contestants, workloads, results);
}
const markdownPasses = reps === 0 || !chosen.includes('markdown') || compareMarkdown();

console.log(`\n${passed.length} of ${groups.flat().length} runs drew the right screens.`);
for (const [{ contestant, workload }, problem] of failures)
  console.log(`- ${contestant.name} on ${workload}: ${problem}`);
console.log(`\nRataplan on Node ${process.versions.node}`);
for (const key of peers) console.log(describeVersion(PEERS[key].packageName, PEERS[key].runtime));
const seconds = Math.round((performance.now() - began) / 1000);
console.log(`${cpus().length} x ${cpus()[0].model}; load ${loadBefore} before and ${loadavg()[0]} after`);
console.log(`Repetitions: ${reps}, in ${seconds} seconds`);
const oursFailed = [...failures.keys()].some(({ contestant }) => contestant.role === 'ours');
process.exitCode = oursFailed || !markdownPasses ? 1 : 0;
