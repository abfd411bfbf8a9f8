import type { KeyEvent, PasteEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import type { Narrator } from '../render/narrator.js';
import type { StyleLike } from '../render/style/style.js';
import { Span } from '../render/text/span.js';
import { wrapLine } from '../render/text/wrap-line.js';
import { Spinner } from '../widgets/spinner.js';
import { CancelledError } from './errors.js';
import { INDENT, oneLine, type Result, resultLine, spokenResult } from './look.js';
import { andThen, isPromise, type Question, type QuestionOptions, type Step, validated } from './question.js';
import type { PromptScreen, View } from './screen.js';

/** Asks a question on a terminal. */
export function askOnScreen<T>(
  screen: PromptScreen,
  message: string,
  question: Question<T>,
  options: QuestionOptions<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    new QuestionView<T>(screen, message, question, options, { resolve, reject }).start();
  });
}

interface Outcomes<T> {
  resolve(value: T): void;
  reject(reason: unknown): void;
}

/** A question while it is asked: its message, its body beside a rail, and a hint or an error. */
class QuestionView<T> implements View {
  busy = false;
  private readonly screen: PromptScreen;
  private readonly message: string;
  private readonly question: Question<T>;
  private readonly options: QuestionOptions<T>;
  private readonly outcomes: Outcomes<T>;
  private ended = false;
  private controller: AbortController | undefined;
  private error: string | undefined;
  private drawn = false;

  constructor(
    screen: PromptScreen,
    message: string,
    question: Question<T>,
    options: QuestionOptions<T>,
    outcomes: Outcomes<T>,
  ) {
    this.screen = screen;
    this.message = message;
    this.question = question;
    this.options = options;
    this.outcomes = outcomes;
  }

  start(): void {
    const { screen, question, options } = this;
    options.signal?.throwIfAborted();
    if (question.attach) {
      this.controller = new AbortController();
      question.attach({ signal: this.controller.signal, clock: screen.tui.clock, wake: () => screen.tui.wake() });
    }
    options.signal?.addEventListener('abort', this.onAbort);
    screen.add(this);
  }

  heightAt(width: number): number {
    const inner = Math.max(1, width - INDENT);
    return this.messageRows(inner).length + this.question.body.heightAt(inner) + this.footerRows(inner).length;
  }

  /** In a terminal that is too short, the hint goes first, then the body shrinks, and last the message. */
  draw(frame: Frame, area: Rect): void {
    this.drawn = true;
    if (frame.narrator) {
      this.tell(frame, frame.narrator, area);
      return;
    }
    const { buffer } = frame;
    const { body, status } = this.question;
    const width = Math.max(1, area.width - INDENT);
    const problem = this.problem;
    const head = this.messageRows(width).slice(0, Math.max(0, area.height - 1));
    const spare = area.height - head.length - (problem ? 1 : Math.min(body.heightAt(width), 4));
    const foot = this.footerRows(width).slice(0, Math.max(0, spare));
    const top = area.y + head.length;
    const bottom = area.bottom - foot.length;
    const color = problem ? 'yellow' : 'cyan';

    for (let y = area.y; y < area.bottom; y++)
      buffer.set(area.x, y, y === bottom + foot.length - 1 && y >= bottom ? '└' : '│', color);
    const mark = new Rect(area.x, area.y, 1, Math.min(1, head.length));
    if (this.busy || status?.loading) frame.render(new Spinner({ symbolStyle: color }), mark);
    else frame.render(new Span(problem ? '▲' : '◆', color), mark);
    const row = (y: number): Rect => new Rect(area.x + INDENT, y, width, 1);
    for (const [index, { line }] of head.entries()) frame.render(line, row(area.y + index));
    frame.render(body, new Rect(area.x + INDENT, top, width, bottom - top));
    for (const [index, { line }] of foot.entries()) frame.render(line, row(bottom + index));
  }

  /** In screen reader mode the message is the label of the widget that is asked. */
  private tell(frame: Frame, narrator: Narrator, area: Rect): void {
    const { body, hint, status } = this.question;
    narrator.enter({ owner: this });
    narrator.pane({ label: this.message, hint, error: status?.problem }, area);
    frame.render(body, new Rect(area.x, area.y, area.width, Math.min(area.height, body.heightAt(area.width))));
    narrator.exit();
  }

  handleEvent(event: KeyEvent | PasteEvent): void {
    const { question } = this;
    this.error = undefined;
    const escapes = event.type === 'key' && event.key === 'escape' && !question.takesEscape;
    const step = andThen(escapes ? 'cancel' : question.handleEvent(event), (step: Step<T>) =>
      typeof step === 'object' && !this.ended ? validated(step, this.options) : step,
    );
    if (isPromise(step)) this.waitFor(step);
    else this.take(step);
  }

  private waitFor(step: PromiseLike<Step<T>>): void {
    this.busy = true;
    Promise.resolve(step)
      .then((step) => {
        this.busy = false;
        this.take(step);
        if (!this.ended) this.screen.changed();
      })
      .catch((error) => this.abort(error));
  }

  abort(reason: unknown): void {
    if (this.ended) return;
    this.end();
    const [result, detail] =
      reason instanceof CancelledError ? (['cancelled', 'cancelled'] as const) : (['failed', ''] as const);
    if (this.drawn) this.leaveLine(result, new Span(detail, 'dim'));
    this.outcomes.reject(reason);
  }

  private get problem(): string | undefined {
    return this.error ?? this.question.status?.problem;
  }

  private take(step: Step<T>): void {
    if (this.ended || step === undefined) return;
    if (step === 'cancel') this.screen.abort(new CancelledError());
    else if ('error' in step) {
      this.error = step.error;
      // Each time, even if it is the same as before.
      this.screen.tui.announce(`Error: ${oneLine(step.error)}`);
    } else {
      const answer = new Span(oneLine(this.question.format(step.value)), 'cyan');
      this.end();
      this.leaveLine('done', answer);
      this.outcomes.resolve(step.value);
    }
  }

  private leaveLine(result: Result, detail: Span): void {
    const { tui } = this.screen;
    const spoken = detail.content || (result === 'done' ? 'empty' : result);
    tui.insertBefore(tui.screenReader ? spokenResult(this.message, spoken) : resultLine(result, this.message, detail));
  }

  private end(): void {
    this.ended = true;
    this.options.signal?.removeEventListener('abort', this.onAbort);
    this.controller?.abort();
    this.screen.remove(this);
  }

  private readonly onAbort = (): void => this.abort(this.options.signal?.reason);

  private messageRows(width: number) {
    return wrap(this.message, 'bold', width);
  }

  private footerRows(width: number) {
    const { problem } = this;
    return problem ? wrap(problem, 'yellow', width) : wrap(this.question.hint, 'dim', width).slice(0, 1);
  }
}

const wrap = (text: string, style: StyleLike, width: number) =>
  text.split(/\r?\n/).flatMap((line) => wrapLine(new Span(line, style), width, { trim: true }));
