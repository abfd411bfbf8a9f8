// A made-up project, for the tabs that show files. The demo is served to visitors, so it reads nothing from disk.
import { type FolderEntry, type Frame, Line, Span } from 'rataplan';
import { ink } from './look.js';
import { noise, pick } from './noise.js';

export const METRONOME_BEFORE = `import { click } from './sound.js';

export interface Tempo {
  bpm: number;
  beatsInBar: number;
}

/** Clicks on every beat, until it is stopped. */
export function start({ bpm, beatsInBar }: Tempo) {
  const gap = 60_000 / bpm;
  let beat = 0;
  const timer = setInterval(() => {
    click(beat++ % beatsInBar === 0 ? 'high' : 'low');
  }, gap);
  return () => clearInterval(timer);
}
`;

export const METRONOME = `import { click } from './sound.js';

export interface Tempo {
  bpm: number;
  beatsInBar: number;
}

/** Clicks on every beat, until it is stopped. */
export function start({ bpm, beatsInBar }: Tempo) {
  const gap = 60_000 / bpm;
  const origin = performance.now();
  let beat = 0;
  let timer = setTimeout(function next() {
    click(beat++ % beatsInBar === 0 ? 'high' : 'low');
    timer = setTimeout(next, origin + beat * gap - performance.now());
  });
  return () => clearTimeout(timer);
}
`;

export const ROOT = '/metronome';

/** The text of each file, by its path in the project. */
export const FILES: ReadonlyMap<string, string> = new Map([
  [
    'README.md',
    `# Metronome

Keeps time **so that you need not**. None of these files exists: the demo makes them up.

| marking | beats a minute | feels like |
|---|--:|---|
| *Largo* | 50 | a long walk |
| *Andante* | 90 | a short one |
| *Presto* | 180 | running for the bus |

## Getting started

1. Choose a tempo in \`config.toml\`.
2. Start it:

   \`\`\`sh
   npm start -- --bpm 120  # Ctrl+C stops it
   \`\`\`

> [!TIP]
> Practise slowly. It is the fastest way.

- [x] Accent the first beat
- [ ] Swing
`,
  ],
  [
    'config.toml',
    '# How fast, and how it sounds.\n[tempo]\nbpm = 120\nbeats_in_bar = 4\n\n[sound]\nhigh = "woodblock"\nlow = "rim"\n',
  ],
  [
    'package.json',
    `${JSON.stringify({ name: 'metronome', version: '1.4.0', scripts: { start: 'node src/main.ts' } }, null, 2)}\n`,
  ],
  [
    'src/main.ts',
    "import { start } from './metronome.js';\n\nconst stop = start({ bpm: 120, beatsInBar: 4 });\nprocess.once('SIGINT', stop);\n",
  ],
  ['src/metronome.ts', METRONOME],
  [
    'src/sound.ts',
    "const SOUNDS = { high: 'TOCK', low: 'tick' };\n\nexport function click(pitch: keyof typeof SOUNDS): void {\n  console.log(SOUNDS[pitch]);\n}\n",
  ],
  [
    'tools/drift.py',
    'import sys\n\n\ndef drift(times, bpm=120):\n    """How late the last click was, in milliseconds."""\n    return times[-1] - times[0] - (len(times) - 1) * 60_000 / bpm\n\n\nprint(f"{drift([float(line) for line in sys.stdin]):.1f} ms")\n',
  ],
  [
    'tools/tap.rs',
    'use std::time::Duration;\n\n/// The tempo of some taps.\npub fn bpm(gaps: &[Duration]) -> f64 {\n    let total: Duration = gaps.iter().sum();\n    60.0 * gaps.len() as f64 / total.as_secs_f64()\n}\n',
  ],
]);

/** What a folder of the project holds. */
export function listProject(folder: string): FolderEntry[] {
  const entries = new Map<string, FolderEntry>();
  for (const [path, text] of FILES) {
    if (!`${ROOT}/${path}`.startsWith(`${folder}/`)) continue;
    const [name, below] = `${ROOT}/${path}`.slice(folder.length + 1).split('/');
    entries.set(name, below ? { name, isFolder: true } : { name, description: `${text.length} B` });
  }
  return [...entries.values()];
}

export const LOG_LINES = 1_000_000;
const PLAYERS = ['snare', 'bodhrán', 'cajón', 'tabla', 'timpani', 'surdo'];

const LEVELS = [
  { from: 61, name: 'ERROR', token: 'error' },
  { from: 26, name: 'WARN ', token: 'warning' },
  { from: 0, name: 'INFO ', token: 'success' },
] as const;

/** A line of a long log, made when it is shown. */
export function logLine(frame: Frame, index: number): Line {
  const late = Math.round(noise(index, 7) ** 6 * 90);
  const { name, token } = LEVELS.find(({ from }) => late >= from) ?? LEVELS[0];
  const beat = `beat ${(index % 4) + 1} of bar ${(index >> 2) + 1}`;
  const news = ` ${pick(PLAYERS, index, 8)} played ${beat}, ${late > 0 ? `${late} ms late` : 'on time'}`;
  return new Line([new Span(name, ink(frame, token)), news]);
}
