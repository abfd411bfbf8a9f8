import {
  AnsiStream,
  Column,
  type Component,
  type Context,
  control,
  type Frame,
  fill,
  HelpBar,
  line,
  type Rect,
  Row,
  TextView,
  TextViewState,
} from 'rataplan';
import { readInto, type Source } from './sources.js';

type Action = { type: 'read' };

const HELP = [
  { keys: '/', label: 'search' },
  { keys: 'n/N', label: 'next, previous' },
  { keys: 'home', label: 'top' },
  { keys: 'end', label: 'follow' },
  { keys: '←/→', label: 'pan' },
  { keys: 'ctrl+c', label: 'quit' },
];

/** The screen: a status bar, the lines and the help. */
export class Viewer implements Component<Action> {
  private readonly source: Source;
  // Only the newest lines are kept, so that a pipe that never ends cannot use up the memory.
  private readonly log = new AnsiStream({ maxLines: 250_000 });
  private readonly view = new TextViewState({ follow: true });

  constructor(source: Source) {
    this.source = source;
  }

  init(ctx: Context<Action>): void {
    const { log, source } = this;
    ctx.effect(async function* (signal) {
      for await (const _ of readInto(log, source, signal)) yield { type: 'read' };
    });
  }

  draw(frame: Frame, area: Rect): void {
    const { log, view, source } = this;
    const facts = [
      `${log.lines.length.toLocaleString('en')} lines`,
      log.dropped > 0 && `${log.dropped.toLocaleString('en')} older dropped`,
      view.atEnd ? 'following' : 'paused',
    ];
    const name = { content: line` ${source.name}`.bold(), width: fill() };
    const lines = new TextView(log.lines, { lineNumbers: { start: log.dropped + 1 } });
    frame.render(
      new Column([
        new Row([name, ` ${facts.filter(Boolean).join(' · ')} `]).reversed(),
        { content: control(lines, view, { focus: true }), height: fill() },
        { content: new HelpBar(HELP).dim(), height: 1 },
      ]),
      area,
    );
  }
}
