// Keys and key sequences mapped to typed actions, by mode, with a help bar drawn from the bindings.
import {
  App,
  Block,
  Column,
  type Component,
  type Context,
  type Frame,
  fill,
  HelpBar,
  Keymap,
  List,
  ListState,
  type Rect,
  Span,
  type TuiEvent,
} from 'rataplan';

type Mode = 'browse' | 'move';
type Action = { type: 'step'; by: number } | { type: 'mode'; mode: Mode } | { type: 'remove' } | { type: 'quit' };

const keymap = new Keymap<Action, Mode>(
  {
    down: { keys: ['j', 'down'], action: { type: 'step', by: 1 } },
    up: { keys: ['k', 'up'], action: { type: 'step', by: -1 } },
    top: { keys: 'g g', action: { type: 'step', by: -Infinity } },
    end: { keys: 'g e', action: { type: 'step', by: Infinity } },
    remove: { keys: 'd d', action: { type: 'remove' }, mode: 'browse' },
    move: { keys: 'm', action: { type: 'mode', mode: 'move' }, mode: 'browse' },
    drop: { keys: ['enter', 'escape'], action: { type: 'mode', mode: 'browse' }, mode: 'move' },
    quit: { keys: 'q', action: { type: 'quit' }, mode: 'browse' },
  },
  { modes: ['browse', 'move'] },
);

class Practice implements Component<Action> {
  private rudiments = [
    'Single stroke roll',
    'Double stroke roll',
    'Paradiddle',
    'Flam',
    'Flam tap',
    'Drag',
    'Ratamacue',
    'Swiss army triplet',
    'Pataflafla',
    'Five stroke roll',
  ];
  private readonly list = new ListState({ selected: 0 });

  handleEvent(event: TuiEvent, ctx: Context<Action>) {
    return keymap.dispatch(event, ctx);
  }

  update(action: Action, ctx: Context<Action>) {
    const from = this.list.selected ?? 0;
    if (action.type === 'quit') ctx.quit();
    else if (action.type === 'mode') keymap.mode = action.mode;
    else if (action.type === 'remove') this.rudiments.splice(from, 1);
    else {
      const to = Math.max(0, Math.min(this.rudiments.length - 1, from + action.by));
      if (keymap.mode === 'move') this.rudiments.splice(to, 0, ...this.rudiments.splice(from, 1));
      this.list.selected = to;
    }
  }

  draw(frame: Frame, area: Rect) {
    const color = keymap.mode === 'move' ? 'yellow' : 'cyan';
    const block = Block.bordered({ title: ' Practice order ', borderType: 'rounded', borderStyle: color, padding: 1 });
    const list = new List(this.rudiments, { block, highlightSymbol: '▸ ', highlightStyle: [color, 'bold'] });
    const screen = new Column([
      { content: list, state: this.list, height: fill() },
      new Span(` ${keymap.mode.toUpperCase()} ${keymap.pending && `${keymap.pending} … `}`, [color, 'reversed']),
      new HelpBar(keymap.help()),
    ]);
    frame.render(screen, area);
  }
}

await new App(new Practice()).run();
