// A text editor in one widget, on a bare Tui: soft wrap, selection, undo, the readline keys and the mouse.
import { Block, fill, HelpBar, Layout, Line, TextArea, TextAreaState, Tui } from 'rataplan';

const HELP = [
  { keys: 'shift+→', label: 'select' },
  { keys: 'ctrl+z', label: 'undo' },
  { keys: 'alt+z', label: 'redo' },
  { keys: 'ctrl+x', label: 'cut' },
  { keys: 'ctrl+y', label: 'yank' },
  { keys: 'esc', label: 'quit' },
];

const value = `Rataplan (noun): the sound of a drum, or of hooves.

Long lines wrap softly at words, and Up and Down move by the rows that you see. Click to place the caret, drag to select, and double-click to take a word.

The caret moves by whole characters, however they are built:
\tcafé, naïve, 太鼓, 🥁, 👍🏽

The keys of your shell work here too:
\tCtrl+A, Ctrl+E\tstart and end of the line
\tAlt+B, Alt+F\ta word back and forward
\tCtrl+W, Ctrl+K\tcut a word, or the rest of the line
`;
const text = new TextAreaState({ value, keys: { tab: 'insert-tab' } });

// Ctrl+C and Ctrl+Z go to the field first: one copies a selection, and the other undoes.
const tui = await Tui.open({ mouse: true, signalKeys: false });
for await (const event of tui) {
  const outcome = text.handleEvent(event);
  if ('text' in outcome && outcome.text) tui.setClipboard(outcome.text);
  if (outcome.type === 'cancel') break;
  if (outcome.type === 'no-op' && event.type === 'key' && event.ctrl && event.key === 'c') break;
  if (outcome.type === 'no-op' && event.type !== 'render') continue;

  tui.draw((frame) => {
    const [body, help] = Layout.vertical([fill(), 1]).split(frame.area);
    const position = new Line(` ${text.position.line + 1}:${text.position.column + 1} `).rightAligned();
    const block = Block.bordered({ titles: [' Notes ', position], borderType: 'rounded' });
    frame.render(new TextArea({ lineNumbers: true, block }), body, text);
    frame.render(new HelpBar(HELP), help.inner({ horizontal: 1 }));
  });
}
await tui.close();
