// A chat in inline mode: replies stream in, and finished messages go into the terminal's own scrollback.
import {
  App,
  Block,
  Button,
  ButtonState,
  type Component,
  type Context,
  Control,
  type Entity,
  type Frame,
  fill,
  HelpBar,
  Layout,
  line,
  Paragraph,
  type Rect,
  ScrollView,
  ScrollViewState,
  Span,
  Text,
  TextArea,
  TextAreaState,
  type TuiEvent,
} from 'rataplan';
import { endWith, interval, map, take } from 'rxjs';

type Action = { type: 'ask'; text: string } | { type: 'word'; word: string } | { type: 'done' } | { type: 'edited' };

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
const BUTTON_WIDTH = 10;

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

class Chat implements Component<Action> {
  private readonly draft = new TextAreaState({ submitOnEnter: true, clearOnSubmit: true, history: [] });
  private readonly tail = new ScrollViewState({ follow: true });
  private controls: Entity[] = [];
  private streaming: { text: string; stop(): void } | undefined;

  init(ctx: Context<Action>) {
    const input = new TextArea({
      placeholder: 'Say something',
      block: Block.bordered({ borderType: 'rounded', padding: { horizontal: 1 } }),
    });
    const button = () =>
      new Button(this.streaming ? 'Stop' : 'Send', { block: Block.bordered({ borderType: 'rounded' }) });
    this.controls = [
      ctx.spawn(
        new Control(input, this.draft, {
          onSubmit: ({ value }): Action => ({ type: 'ask', text: value }),
          onChange: () => ({ type: 'edited' }),
        }),
        { focus: true },
      ),
      ctx.spawn(new Control(button, new ButtonState(), { onSubmit: () => this.press() })),
    ];
    ctx.tui.insertBefore(said(BOT, 'Hello! Type a message, and I will say it backwards.'));
  }

  press(): Action | undefined {
    this.controls[0].focus();
    if (this.streaming) return { type: 'done' };
    const outcome = this.draft.run('submit');
    return outcome.type === 'submit' ? { type: 'ask', text: outcome.value } : undefined;
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>) {
    if (event.type === 'key' && event.key === 'escape') ctx.send({ type: 'done' });
    if (event.type === 'resize') ctx.send({ type: 'edited' });
  }

  update(action: Action, ctx: Context<Action>) {
    const asked = action.type === 'ask' ? action.text.trim() : '';
    if (this.streaming && action.type === 'word') this.streaming.text += `${action.word} `;
    if (this.streaming && (asked || action.type === 'done')) {
      this.streaming.stop();
      ctx.tui.insertBefore(said(BOT, this.streaming.text.trimEnd()));
      this.streaming = undefined;
    }
    if (asked) {
      ctx.tui.insertBefore(said(YOU, asked));
      this.streaming = { text: '', stop: ctx.effect(reply(asked)) };
    }
    const { width } = ctx.tui.size;
    ctx.tui.inlineHeight = Math.min(6, this.answer().heightAt(width)) + this.inputHeight(width) + 1;
  }

  answer = () => new Paragraph(this.streaming ? said(BOT, this.streaming.text) : [], { wrap: true });
  inputHeight = (width: number) => this.draft.rowCount(width - BUTTON_WIDTH - 4, 6) + 2;

  draw(frame: Frame, area: Rect) {
    const [answer, row, help] = Layout.vertical([fill(), this.inputHeight(area.width), 1]).split(area);
    frame.render(new ScrollView(this.answer(), { scrollbar: 'never' }), answer, this.tail);
    const places = Layout.horizontal([fill(), BUTTON_WIDTH]).split(row);
    for (const [index, control] of this.controls.entries()) frame.render(control, places[index]);
    frame.render(new HelpBar(HELP).dim(), help.inner({ horizontal: 1 }));
  }
}

await new App(new Chat(), { viewport: { inline: 4, onExit: 'clear' }, mouse: true }).run();
