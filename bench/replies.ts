// Markdown as a model writes it, of any length. The peers' benchmark imports this too, so it depends on nothing.
const WORDS = 'the parser keeps one block open while each token arrives and a frame draws only what changed'.split(' ');

/** The size of the screen, and the characters in a token. */
export const SCREEN = { width: 120, height: 40 };
export const TOKEN_LENGTH = 4;

const words = (i: number, count: number): string =>
  Array.from({ length: count }, (_, k) => WORDS[(i * 5 + k * 7 + (k >> 2)) % WORDS.length]).join(' ');

const sentence = (i: number): string =>
  `Then ${words(i, 5)} **${words(i + 1, 2)}** ${words(i + 2, 4)} \`${words(i, 1)}()\` ${words(i + 3, 5)}. `;
const item = (i: number): string =>
  `- ${words(i, 6)} *${words(i + 1, 2)}* [${words(i, 1)}](https://example.com/${i % 10})\n`;
const row = (i: number): string => `| ${words(i, 1)} | ${100 + (i % 900)} | ${words(i + 1, 6)} |\n`;
const code = (i: number): string =>
  `const ${words(i, 1)}Count = await read('${words(i + 1, 2)}', ${i % 10}); // ${words(i, 3)}\n`;
const several = (part: (i: number) => string, i: number, count: number): string =>
  Array.from({ length: count }, (_, k) => part(i + k)).join('');

const TABLE = '| name | count | note |\n|---|--:|---|\n';

/** Each kind of reply: how it starts, and its part number `i`. */
const REPLIES = {
  'mixed blocks': [
    '',
    (i: number) =>
      `## ${words(i, 3)}\n\n${several(sentence, i, 3)}\n\n${several(item, i, 3)}\n` +
      `\`\`\`ts\n${several(code, i, 4)}\`\`\`\n\n${TABLE}${several(row, i, 3)}\n`,
  ],
  'one list': ['', item],
  'one list inside an item': ['1. steps\n', (i: number) => `   ${item(i)}`],
  'one table': [TABLE, row],
  'one code block': ['```ts\n', code],
  'one quote': ['', (i: number) => `> ${several(sentence, i, 2)}\n>\n`],
  'one paragraph on one line': ['', sentence],
} as const;

export type ReplyKind = keyof typeof REPLIES;

export const REPLY_KINDS = Object.keys(REPLIES) as ReplyKind[];

export function replyOf(kind: ReplyKind, length: number): string {
  const [start, part] = REPLIES[kind];
  const parts: string[] = [start];
  for (let i = 0, total = 0; total < length; i++) {
    parts.push(part(i));
    total += parts[i + 1].length;
  }
  return parts.join('').slice(0, length);
}
