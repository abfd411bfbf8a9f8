import {
  Column,
  type Context,
  control,
  type Frame,
  fill,
  Line,
  Paragraph,
  type Rect,
  ScrollView,
  ScrollViewState,
  Span,
  Spinner,
  Split,
  SplitState,
  TextArea,
  TextAreaState,
  TextViewState,
  type Widget,
} from 'rataplan';
import { Code, Diff } from 'rataplan/code';
import { Markdown, MarkdownStream } from 'rataplan/markdown';
import { interval, map, takeWhile } from 'rxjs';
import type { Action } from '../action.js';
import { ink, isRoomy, pane } from '../look.js';
import type { Page } from '../page.js';
import { FILES, METRONOME, METRONOME_BEFORE } from '../project.js';
import { COMMANDS, FIRST_QUESTION, replyTo } from '../replies.js';

const TOKEN_MS = 25;
const TOKEN_LENGTH = 4;
const KEPT_TURNS = 20;
const PATH = 'src/metronome.ts';
const CHANGE = { before: METRONOME_BEFORE, after: METRONOME, path: PATH };

interface Turn {
  readonly question: string;
  readonly reply: MarkdownStream;
  /** The part of the reply that has not been streamed yet. */
  rest: string;
}

const turnFor = (question: string): Turn => ({ question, reply: new MarkdownStream(), rest: replyTo(question) });

/** Markdown that streams in, a prompt with completion, a diff and highlighted code. */
export class ChatPage implements Page {
  readonly title = 'Chat';
  readonly help = [
    { keys: 'tab', label: 'ask, with / and @' },
    { keys: '↑↓', label: 'scroll' },
  ];
  private readonly prompt = new TextAreaState({
    submitOnEnter: true,
    clearOnSubmit: true,
    complete({ word, start }) {
      if (start === 0 && word.startsWith('/')) return COMMANDS;
      return word.startsWith('@') ? { items: [...FILES.keys()], start: start + 1 } : undefined;
    },
  });
  readonly fields = [this.prompt];
  private readonly scroll = new ScrollViewState({ follow: true });
  private readonly diff = new TextViewState();
  private readonly code = new TextViewState();
  private readonly panes = new SplitState();
  private turns = [turnFor(FIRST_QUESTION)];
  private stopStreaming = (): void => {};

  init(ctx: Context<Action>): void {
    this.stream(ctx);
  }

  draw(frame: Frame, area: Rect): void {
    const roomy = isRoomy(area);
    const talk = new ScrollView(this.conversation(frame), { block: pane(frame, 'Streamed Markdown') });
    const prompt = new TextArea({ placeholder: 'Type / or @', minRows: 1, maxRows: 4, block: pane(frame, 'Ask') });
    const left = new Column(
      [
        { content: control(talk, this.scroll, { focus: true }), height: fill() },
        control(prompt, this.prompt, { onSubmit: ({ value }, ctx) => this.ask(value.trim(), ctx) }),
      ],
      { spacing: -1 },
    );
    const diff = new Diff(CHANGE, { wrap: roomy, context: roomy ? 3 : 1, block: pane(frame, 'Diff') });
    const code = new Code(METRONOME, {
      language: PATH,
      lineNumbers: true,
      marked: [11, 15],
      block: pane(frame, 'Code', PATH),
    });
    const right = new Column(
      [
        { content: control(diff, this.diff), height: fill() },
        { content: control(code, this.code), height: roomy ? 20 : 7 },
      ],
      { spacing: -1 },
    );
    const split = new Split([{ content: left, size: roomy ? '50%' : '58%', min: 24 }, right], { mergeBorders: true });
    frame.render(control(split, this.panes, { focusable: false }), area);
  }

  private conversation(frame: Frame): Widget {
    const mark = new Span('❯ ', ink(frame, 'accent.primary'));
    const entries = this.turns.flatMap(({ question, reply, rest }) => [
      new Paragraph(new Line([mark, question]).bold(), { wrap: true }),
      new Markdown(reply),
      rest !== '' && new Spinner({ label: 'Writing' }),
    ]);
    return new Column(entries, { spacing: 1 });
  }

  private ask(question: string, ctx: Context<Action>): void {
    if (question === '') return;
    this.write(Number.POSITIVE_INFINITY);
    this.turns = [...this.turns.slice(1 - KEPT_TURNS), turnFor(question)];
    this.scroll.last();
    this.stream(ctx);
  }

  private stream(ctx: Context<Action>): void {
    const step = (): undefined => {
      this.write(TOKEN_LENGTH);
      ctx.tui.wake();
    };
    this.stopStreaming();
    const hasMore = () => this.turns.some(({ rest }) => rest !== '');
    this.stopStreaming = ctx.effect(interval(TOKEN_MS).pipe(takeWhile(hasMore), map(step)));
  }

  /** Streams more of the last reply. */
  private write(length: number): void {
    const turn = this.turns[this.turns.length - 1];
    if (turn.rest === '') return;
    turn.reply.append(turn.rest.slice(0, length));
    turn.rest = turn.rest.slice(length);
    if (turn.rest === '') turn.reply.end();
  }
}
