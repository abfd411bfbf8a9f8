// Asks a question, and prints code, a diff and Markdown, each of which loads a library on first use.
import { Column, renderToString, Span } from 'rataplan';
import { Code, Diff } from 'rataplan/code';
import { Markdown } from 'rataplan/markdown';
import { select } from 'rataplan/prompts';
import { sky } from 'rataplan/tailwind';

const drum: 'cajón' | 'taiko' = await select('Which drum', ['cajón', 'taiko']);
const report = new Column([
  new Span(`chose ${drum}`, sky[300]),
  new Code('const beats = 4;', { language: 'ts' }),
  new Diff({ before: 'slow\n', after: 'fast\n' }),
  new Markdown('- a **list**'),
]);
console.log(renderToString(report, { width: 40, colorDepth: 'rgb' }));
