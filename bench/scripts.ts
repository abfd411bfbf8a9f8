// What text in other scripts costs, and a long GIF.
import { GifWriter } from 'omggif';
import { Block, type Capabilities, Paragraph } from 'rataplan';
import { Image, loadImage } from 'rataplan/image';
import { compare, drawing, type Subject } from './measure.js';
import { type Figure, round } from './report.js';
import { words } from './workloads.js';

const LATIN = 'alpha bravo charlie delta echo foxtrot';
const HEBREW = 'שלום עולם גרסה חדשה Node 2.5 כאן';
const HINDI = 'नमस्ते हिन्दी राष्ट्र दुनिया अक्षर';
const GIF_FRAMES = 2000;

function scrolling(sample: string, capabilities?: Partial<Capabilities>): Promise<Subject> {
  const lines = Array.from({ length: 3000 }, (_, i) => `${words(i, 28, sample.split(' '))} ${i}`);
  return drawing(
    (frame, f) => frame.render(new Paragraph(lines, { scroll: { y: f % 2950 }, block: Block.bordered() })),
    undefined,
    capabilities,
  );
}

/** A screen recording of 1200 x 600, in which each frame types a word. */
function recording(): Uint8Array {
  const bytes = Buffer.alloc(4_000_000);
  const writer = new GifWriter(bytes, 1200, 600, { palette: [0x101018, 0xe0e0e0], loop: 0 });
  for (let frame = 0; frame < GIF_FRAMES; frame++) {
    const pixels = Array.from({ length: 60 * 20 }, (_, at) => +((at * (frame + 7)) % 11 < 3));
    writer.addFrame((frame % 20) * 60, (Math.floor(frame / 20) % 30) * 20, 60, 20, pixels, { delay: 4 });
  }
  return bytes.subarray(0, writer.end());
}

async function longGif(): Promise<Figure> {
  const file = recording();
  const before = process.memoryUsage().rss;
  const picture = await loadImage(file);
  const player = await drawing((frame, f) => frame.render(new Image(picture, { time: f * 40, method: 'half-block' })));
  let peak = 0;
  for (let frame = 0; frame < GIF_FRAMES; frame += 5) {
    player.step(frame);
    peak = Math.max(peak, process.memoryUsage().rss - before);
  }
  await player.close?.();
  return { name: 'memory to load and play a GIF of 2,000 frames', value: peak / 1e6, unit: 'MB', limit: 200 };
}

export async function scripts(): Promise<Figure[]> {
  const gif = await longGif();
  const subjects = new Map([
    ['Hebrew, reordered', await scrolling(HEBREW, { bidi: 'none' })],
    ['Hindi', await scrolling(HINDI)],
    ['Latin, with borders in ASCII', await scrolling(LATIN, { utf8: false })],
  ]);
  const [latin, ...costs] = await compare([await scrolling(LATIN), ...subjects.values()]);
  const texts = Array.from(subjects.keys(), (name, index) => ({
    name: `a scrolling screen of ${name}`,
    value: costs[index].ms / latin.ms,
    unit: 'x Latin',
    note: `${round(costs[index].ms)} ms`,
  }));
  return [...texts, gif];
}
