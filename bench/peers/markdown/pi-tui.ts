// pi-tui: its Markdown component alone. It is spared highlighting, and the comparing and writing of lines.
import { Markdown } from '@earendil-works/pi-tui';
import { SCREEN } from '../../replies.js';
import { measure } from './contestant.js';

const sgr = (on: number, off: number) => (text: string) => `\x1b[${on}m${text}\x1b[${off}m`;
const [bold, dim, cyan] = [sgr(1, 22), sgr(2, 22), sgr(36, 39)];

await measure(() => {
  const markdown = new Markdown('', 0, 0, {
    heading: bold,
    link: cyan,
    linkUrl: dim,
    code: cyan,
    codeBlock: cyan,
    codeBlockBorder: dim,
    quote: dim,
    quoteBorder: dim,
    hr: dim,
    listBullet: cyan,
    bold,
    italic: sgr(3, 23),
    strikethrough: sgr(9, 29),
    underline: sgr(4, 24),
  });
  let lines: readonly string[] = [];
  return {
    append(_, text) {
      markdown.setText(text);
      lines = markdown.render(SCREEN.width);
    },
    screen: () => lines.slice(-SCREEN.height).join('\n'),
    close() {},
  };
});
