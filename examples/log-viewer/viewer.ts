import {
  type Component,
  type Context,
  type Frame,
  fill,
  HelpBar,
  Layout,
  line,
  type Rect,
  ScrollView,
  ScrollViewState,
  Span,
  TextInput,
  TextInputState,
  type TuiEvent,
} from 'rataplan';
import { Log } from './log.js';
import { Matches } from './matches.js';
import { Rows } from './rows.js';
import { readInto, type Source } from './sources.js';

type Action = { type: 'read' };

const HELP = [
  { keys: '↑/↓', label: 'scroll' },
  { keys: 'home', label: 'top' },
  { keys: 'end', label: 'follow' },
  { keys: '←/→', label: 'pan' },
  { keys: 'esc', label: 'clear filter' },
  { keys: 'ctrl+c', label: 'quit' },
];
/** Of the 16 ms that a frame has. */
const SCAN_MS = 10;

/** The screen: a status bar, the lines, the filter and the help. */
export class Viewer implements Component<Action> {
  private readonly source: Source;
  private readonly log = new Log();
  private readonly rows = new Rows(this.log, new Matches(this.log, ''));
  private readonly scroll = new ScrollViewState({ follow: true });
  // These keys scroll the lines; Ctrl+A, Ctrl+E, Ctrl+B and Ctrl+F still move the caret.
  private readonly filter = new TextInputState({
    keys: { home: null, end: null, left: null, right: null, 'ctrl+z': null },
  });
  /** The line to keep on top while the rows change under it, once the user has scrolled away from the end. */
  private top: number | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  init(ctx: Context<Action>): void {
    const { log, source } = this;
    ctx.effect(async function* (signal) {
      for await (const _ of readInto(log, source, signal)) yield { type: 'read' };
    });
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>): boolean {
    const { filter, scroll, rows } = this;
    if (event.type === 'render' && rows.matches.progress < 1) ctx.tui.wake();
    const outcome = filter.handleEvent(event);
    if ('text' in outcome && outcome.text) ctx.tui.setClipboard(outcome.text);
    if (outcome.type === 'cancel') filter.value = '';
    if (outcome.type === 'change' || outcome.type === 'cancel') rows.matches = new Matches(this.log, filter.value);
    if (outcome.type !== 'no-op') return true;

    const scrolled = scroll.handleEvent(event).type !== 'no-op';
    const toEnd = event.type === 'key' && event.key === 'end';
    if (scrolled || toEnd) this.top = scroll.atEnd ? undefined : rows.matches.lineAt(scroll.offset);
    return scrolled;
  }

  draw(frame: Frame, area: Rect): void {
    const { rows, scroll, top } = this;
    rows.matches.scan(SCAN_MS);
    scroll.follow = top === undefined;
    if (top === undefined) scroll.last();
    else scroll.offset = rows.matches.rowOf(top);

    const [status, body, filter, help] = Layout.vertical([1, fill(), 1, 1]).split(area);
    this.drawStatus(frame, status);
    frame.render(new ScrollView(rows, { contentWidth: rows.width }), body, scroll);
    frame.render(
      new TextInput({ prompt: new Span(' / ').cyan().bold(), placeholder: 'Type to filter' }),
      filter,
      this.filter,
    );
    frame.render(new HelpBar(HELP).dim(), help.inner({ horizontal: 1 }));
  }

  private drawStatus(frame: Frame, area: Rect): void {
    const { count, progress, pattern } = this.rows.matches;
    const { first, end } = this.log;
    const facts = [
      `${pattern ? `${count.toLocaleString('en')} of ` : ''}${(end - first).toLocaleString('en')} lines`,
      first > 0 && `${first.toLocaleString('en')} older dropped`,
      progress < 1 && `searching ${Math.floor(progress * 100)}%`,
      this.top === undefined ? 'following' : 'paused',
    ];
    const summary = line` ${facts.filter(Boolean).join(' · ')} `;
    const [name, right] = Layout.horizontal([fill(), summary.width]).split(area);
    frame.render(line` ${this.source.name}`.bold(), name);
    frame.render(summary, right);
    frame.buffer.setStyle(area, 'reversed');
  }
}
