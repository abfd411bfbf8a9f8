// Checks `rataplan/markdown` against the examples of the CommonMark and GitHub specifications, given as JSON files.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderToString, type Widget } from 'rataplan';
import { Markdown, MarkdownStream } from 'rataplan/markdown';

interface Example {
  readonly markdown: string;
  readonly html: string;
  readonly example: number;
}

/** At the second, most lines wrap. */
const WIDTHS = [80, 24];

const lettersOf = (text: string): string[] => text.match(/[\p{L}\p{N}]/gu) ?? [];

/** The letters that a browser shows for the expected HTML, with the text of its images. */
function expectedLetters(html: string): string[] {
  const text = html
    .replace(/<!--(?:-?>|.*?-->)/gs, '')
    .replace(/<img src="[^"]*" alt="([^"]*)"[^>]*>/g, '$1')
    .replace(/<[^>]*(?:>|$)/g, '')
    .replace(/&(?:amp|lt|gt|quot);/g, '');
  return lettersOf(text);
}

/** The expected letters from the first one that the screen lacks. HTML tags and list numbers may come between them. */
function lostLetters({ markdown, html }: Example, width: number): string {
  const expected = expectedLetters(html);
  let found = 0;
  for (const letter of lettersOf(renderToString(new Markdown(markdown), { width }))) {
    if (letter === expected[found]) found++;
  }
  return expected.slice(found).join('');
}

function screenOf(widget: Widget, width: number): string[] {
  return widget.heightAt?.(width) ? renderToString(widget, { width, colorDepth: 'rgb' }).split('\n') : [];
}

/** Streams a text one UTF-16 unit at a time, with a frame after each. With `takes`, finished blocks leave as they come. */
function streamedScreen(markdown: string, width: number, takes: boolean): string[] {
  const stream = new MarkdownStream();
  const rows: string[] = [];
  for (const unit of markdown.split('')) {
    stream.append(unit);
    const finished = takes ? stream.takeFinished() : undefined;
    if (finished) rows.push(...screenOf(finished, width));
    screenOf(new Markdown(stream), width);
  }
  stream.end();
  return [...rows, ...screenOf(new Markdown(stream), width)];
}

function faultsOf(example: Example): string[] {
  return WIDTHS.flatMap((width) => {
    const lost = lostLetters(example, width);
    const whole = screenOf(new Markdown(example.markdown), width).join('\n');
    const differs = (takes: boolean): boolean => streamedScreen(example.markdown, width, takes).join('\n') !== whole;
    const faults = [
      lost !== '' && `loses letters from "${lost}"`,
      differs(false) && 'differs when streamed',
      differs(true) && 'differs when its finished blocks are taken',
    ];
    return faults.filter(Boolean).map((fault) => `${fault} at ${width} columns`);
  });
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds the examples: npm run check:markdown -- DIR');
let [count, failed] = [0, 0];
for (const file of readdirSync(folder).filter((name) => name.endsWith('.json'))) {
  for (const example of JSON.parse(readFileSync(join(folder, file), 'utf8')) as Example[]) {
    const faults = faultsOf(example);
    count++;
    if (faults.length === 0) continue;
    failed++;
    console.log(`${file}, example ${example.example}, ${JSON.stringify(example.markdown)}: ${faults.join('; ')}`);
  }
}
console.log(`${count - failed} of ${count} examples keep every letter, and are the same streamed as whole.`);
if (failed > 0 || count === 0) process.exitCode = 1;
