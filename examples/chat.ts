// A chat in inline mode: replies stream in, and finished messages go into the terminal's own scrollback.
import {
  App,
  Block,
  Button,
  ButtonState,
  Column,
  type Component,
  type Context,
  control,
  fill,
  HelpBar,
  line,
  Paragraph,
  Row,
  ScrollView,
  ScrollViewState,
  Span,
  Text,
  TextArea,
  TextAreaState,
} from 'rataplan';
import { endWith, interval, map, take } from 'rxjs';

type Action = { type: 'ask'; text: string } | { type: 'word'; word: string } | { type: 'done' };

const HELP = [
  { keys: 'enter', label: 'send' },
  { keys: 'ctrl+j', label: 'new line' },
  { keys: '↑', label: 'history' },
  { keys: 'esc', label: 'stop' },
  { keys: 'ctrl+c', label: 'quit' },
];
const said = (who: Span, text: string) =>
  new Text(text.split('\n').map((row, index) => line`${index ? '   ' : who} ${row}`));
const [YOU, BOT] = [new Span('you').cyan().bold(), new Span('bot').magenta().bold()];

// Stands in for a model's stream of tokens.
function reply(question: string) {
  const words =
    `Backwards, that is “${question.split(/\s+/).reverse().join(' ')}”. This reply is drawn in the live view while it grows, and then moves into scrollback, where it wraps softly and can be copied whole.`.split(
      ' ',
    );
  return interval(50).pipe(
    take(words.length),
    map((index): Action => ({ type: 'word', word: words[index] })),
    endWith<Action>({ type: 'done' }),
  );
}

const draft = new TextAreaState({ submitOnEnter: true, clearOnSubmit: true, history: [] });
const button = new ButtonState();
const tail = new ScrollViewState({ follow: true });
let streaming: { text: string; stop(): void } | undefined;

function press(ctx: Context<Action>): Action | undefined {
  ctx.entityOf(draft)?.focus();
  if (streaming) return { type: 'done' };
  const outcome = draft.run('submit');
  return outcome.type === 'submit' ? { type: 'ask', text: outcome.value } : undefined;
}

const chat: Component<Action> = {
  init: (ctx) => ctx.tui.insertBefore(said(BOT, 'Hello! Type a message, and I will say it backwards.')),

  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'escape') ctx.send({ type: 'done' });
  },

  update(action, ctx) {
    const asked = action.type === 'ask' ? action.text.trim() : '';
    if (streaming && action.type === 'word') streaming.text += `${action.word} `;
    if (streaming && (asked || action.type === 'done')) {
      streaming.stop();
      ctx.tui.insertBefore(said(BOT, streaming.text.trimEnd()));
      streaming = undefined;
    }
    if (asked) {
      ctx.tui.insertBefore(said(YOU, asked));
      streaming = { text: '', stop: ctx.effect(reply(asked)) };
    }
  },

  draw(frame, area) {
    const block = Block.bordered({ borderType: 'rounded', padding: { horizontal: 1 } });
    const answer = streaming && new Paragraph(said(BOT, streaming.text), { wrap: true });
    const input = control(new TextArea({ placeholder: 'Say something', maxRows: 6, block }), draft, {
      focus: true,
      onSubmit: ({ value }): Action => ({ type: 'ask', text: value }),
    });
    const send = control(new Button(streaming ? 'Stop' : 'Send', { block }), button, {
      onSubmit: (_, ctx) => press(ctx),
    });
    const screen = new Column([
      answer && { content: new ScrollView(answer, { scrollbar: 'never', maxRows: 6 }), state: tail },
      new Row([{ content: input, width: fill() }, send]),
      new HelpBar(HELP, { block: new Block({ padding: { horizontal: 1 } }) }).dim(),
    ]);
    frame.render(screen, area);
  },
};

await new App(chat, { viewport: { inline: 'auto', onExit: 'clear' }, mouse: true, pacing: 'on-demand' }).run();
