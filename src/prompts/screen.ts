import { EventQueue } from '../events/event-queue.js';
import type { KeyEvent, PasteEvent, TuiEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import type { Backend } from '../tui/backends/backend.js';
import { testTerminal } from '../tui/test-terminal.js';
import { Tui } from '../tui/tui.js';
import { CancelledError } from './errors.js';
import type { PromptOptions } from './question.js';

/** A question or a task list on the screen. */
export interface View {
  /** The rows that it wants, if it may have `limit`. It is asked before each `draw`. */
  heightAt(width: number, limit: number): number;
  draw(frame: Frame, area: Rect): void;
  /** Only a question has this. */
  handleEvent?(event: KeyEvent | PasteEvent): void;
  /** A question that is working on an earlier key takes no other. */
  readonly busy?: boolean;
  /** Ends it with an error. */
  abort(reason: unknown): void;
}

const isCtrl = (event: TuiEvent, key: string): boolean =>
  event.type === 'key' && event.key === key && event.ctrl && !event.alt;
const cancels = (event: TuiEvent): boolean => isCtrl(event, 'c') || (event.type === 'key' && event.key === 'escape');

interface Use {
  readonly screen: Promise<PromptScreen>;
  users: number;
  /** Present once the last user has left. */
  closed?: Promise<unknown>;
}

const uses = new WeakMap<object, Use>();

/**
 * Runs `work` on a terminal's screen, which prompts that run at the same time share. The terminal is restored before the
 * last of them returns, because the caller's next line may start another program.
 */
export async function withScreen<T>(options: PromptOptions, work: (screen: PromptScreen) => Promise<T>): Promise<T> {
  const { backend } = options;
  const lent = backend ? undefined : testTerminal.find?.();
  const terminal = lent ?? (!backend || backend.host ? process : backend);
  let use = uses.get(terminal);
  if (!use || use.closed) {
    const screen = Promise.resolve(use?.closed).then(async () => new PromptScreen(lent ?? (await open(options))));
    use = { screen, users: 0 };
    uses.set(terminal, use);
  }
  use.users++;
  try {
    return await work(await use.screen);
  } finally {
    if (--use.users === 0) {
      const closing = use.screen.then((screen) => screen.close(!lent));
      use.closed = closing.catch(() => {});
      await closing;
    }
  }
}

function open({ backend, screenReader }: PromptOptions): Promise<Tui> {
  return Tui.open({
    backend: backend && !backend.host ? keptOpen(backend) : backend,
    viewport: { inline: 'auto', onExit: 'clear' },
    pacing: 'on-demand',
    signalKeys: false,
    screenReader,
  });
}

/** The same terminal without `close`, so that it serves the next question too. */
function keptOpen(backend: Backend): Backend {
  const { env, answersQueries, queuesWrites, source = backend } = backend;
  return {
    env,
    answersQueries,
    queuesWrites,
    source,
    size: () => backend.size(),
    attach: (listener) => backend.attach(listener),
    detach: () => backend.detach(),
    write: (bytes) => backend.write(bytes),
  };
}

/** An inline view with the running task lists, and under them the first of the waiting questions. */
export class PromptScreen {
  readonly tui: Tui;
  private views: View[] = [];
  /** Keys that no question has taken yet. Those left at the end go to the next prompt. */
  private readonly keys = new EventQueue();
  /** How many of them are Ctrl+C or Esc. */
  private cancelKeys = 0;
  private stopListening: (() => void) | undefined;
  /** The newest frame shows every key so far. */
  private current = false;

  constructor(tui: Tui) {
    this.tui = tui;
  }

  add(view: View): void {
    this.views = [...this.views, view];
    if (this.tui.closed) {
      view.abort(new CancelledError());
      return;
    }
    this.stopListening ??= this.tui.listen({
      next: (event) => this.guard(() => this.receive(event)),
      error: (error) => this.abort(error),
      complete: () => this.abort(new CancelledError()),
    });
    this.refresh();
  }

  remove(view: View): void {
    this.views = this.views.filter((other) => other !== view);
    this.current = false;
    if (this.views.length === 0) return;
    this.tui.wake();
    // The code that awaits this view runs first, and may ask the next question.
    this.tui.clock.after(0, () => {
      if (this.views.length > 0) this.refresh();
    });
  }

  /** A view has changed by itself, and may now take keys again. */
  changed(): void {
    this.current = false;
    this.tui.wake();
    this.guard(() => this.deliver());
  }

  redraw(): void {
    this.guard(() => this.draw());
  }

  /** Replaces the frame that goes out with the next inserted lines. */
  drawUnsent(): void {
    this.guard(() => this.tui.drawUnsent(this.paint));
    this.tui.wake();
  }

  async close(closesTui: boolean): Promise<void> {
    this.stopListening?.();
    this.tui.putBack(this.keys.takeAll());
    if (closesTui) await this.tui.close();
    else this.draw();
  }

  private get question(): View | undefined {
    return this.views.find((view) => view.handleEvent);
  }

  private refresh(): void {
    this.redraw();
    this.guard(() => this.deliver());
  }

  private receive(event: TuiEvent): void {
    if (event.type === 'render') this.draw();
    else if (isCtrl(event, 'z')) void this.tui.suspend();
    else if (event.type === 'key' || event.type === 'paste') {
      this.keys.push(event);
      if (cancels(event)) this.cancelKeys++;
      this.deliver();
    }
  }

  private deliver(): void {
    while (this.keys.size > 0 && this.views.length > 0) {
      const { question } = this;
      if (!question || question.busy) {
        if (this.cancelKeys > 0) this.cancel();
        return;
      }
      // A state learns from being drawn, so typing speed would matter without this.
      if (!this.current) this.tui.drawUnsent(this.paint);
      const event = this.keys.shift() as KeyEvent | PasteEvent;
      if (cancels(event)) this.cancelKeys--;
      this.current = false;
      if (isCtrl(event, 'c')) this.abort(new CancelledError());
      else question.handleEvent?.(event);
      if (question !== this.question) return;
    }
  }

  /** As in a shell, what was typed ahead is dropped. */
  private cancel(): void {
    this.keys.takeAll();
    this.cancelKeys = 0;
    this.abort(new CancelledError());
  }

  /** Ends every view. */
  abort(reason: unknown): void {
    for (const view of this.views) view.abort(reason);
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.abort(error);
    }
  }

  private draw(): void {
    this.tui.draw(this.paint);
    this.current = true;
  }

  private readonly paint = (frame: Frame): void => {
    const { question } = this;
    const { width, height } = frame.area;
    const asked = Math.min(height, question?.heightAt(width, height) ?? 0);
    // Keys that have to wait may be for a password, so a recording must leave them out.
    if (!question || question.busy) frame.secret = true;
    let y = 0;
    const place = (view: View, rows: number): void => {
      // An area that reaches the bottom is cut to the height given here, and the view's parts are left as they are.
      frame.render(
        { heightAt: () => rows, draw: (_, area) => view.draw(frame, area) },
        new Rect(0, y, width, height - y),
      );
      y += rows;
    };
    for (const view of this.views) {
      const room = height - asked - y;
      if (!view.handleEvent) place(view, Math.min(room, view.heightAt(width, room)));
    }
    if (question) place(question, asked);
  };
}
