// Ink, which has no Markdown of its own: marked-terminal makes the text, and Ink is given only the lines in view.
import { Writable } from 'node:stream';
import { render, Text } from 'ink';
import { marked } from 'marked';
import { markedTerminal } from 'marked-terminal';
import { createElement } from 'react';
import { SCREEN } from '../../replies.js';
import { measure } from './contestant.js';

marked.use(markedTerminal({ width: SCREEN.width, reflowText: true }));

await measure(() => {
  let written = '';
  const sink = new Writable({
    write(chunk, _, done) {
      written += chunk;
      done();
    },
  });
  const stdout = Object.assign(sink, { isTTY: true, columns: SCREEN.width, rows: SCREEN.height });
  const app = render(null, {
    stdout: stdout as NodeJS.WriteStream,
    interactive: true,
    incrementalRendering: true,
    maxFps: 1_000_000,
    patchConsole: false,
  });
  return {
    append(_, text) {
      written = '';
      const lines = marked.parse(text, { async: false }).split('\n');
      app.rerender(createElement(Text, null, lines.slice(1 - SCREEN.height).join('\n')));
      return app.waitUntilRenderFlush();
    },
    screen: () => written,
    close: () => app.unmount(),
  };
});
