import { Observable, type Subscriber } from 'rxjs';
import type { Component, Context } from '../app/component.js';
import { toCells } from '../base/validate.js';
import { matchesKey, parseKey } from '../events/keys.js';
import type { KeyEvent, MouseEvent, PasteEvent, TuiEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import { Rect, type Size } from '../render/geometry/rect.js';
import { Color } from '../render/style/color.js';
import { Style } from '../render/style/style.js';
import type { Environment } from '../tui/backends/backend.js';
import type { Block } from '../widgets/block/block.js';
import { drawChrome, toBlock } from '../widgets/block/chrome.js';
import { Paragraph } from '../widgets/paragraph/paragraph.js';
import { EmulatedChild } from './emulated-child.js';
import type { Emulator } from './emulator.js';
import { type Launch, planLaunch } from './launch.js';
import { loadPackages } from './packages.js';

/** Options for a {@link TerminalPane}. A mapper that returns `undefined` sends nothing. */
export interface TerminalPaneOptions<A = never> {
  /** The program's arguments. Each reaches it as it is: no shell is involved. */
  readonly args?: readonly string[];
  /** The folder that it starts in. This process's by default. */
  readonly cwd?: string;
  /** Variables to add to this process's environment; `undefined` removes one. */
  readonly env?: Environment;
  /** A block whose border shows the focus, or a function that makes one for each draw, from the program's title. */
  readonly block?: Block | ((title: string) => Block);
  /** The lines kept above the screen. 1,000 by default. */
  readonly scrollback?: number;
  /** The one key that the program does not get, and that gives up the focus. `ctrl+]` by default. */
  readonly releaseKey?: string;
  /** Makes an action of a new window title. */
  readonly onTitle?: (title: string) => A | undefined;
  /** Makes an action of the program's end. If a signal ended it, `code` is 128 plus that signal's number. */
  readonly onExit?: (code: number, signal: number | undefined) => A | undefined;
}

/** The emulator needs room for a wide character. */
const MIN_WIDTH = 2;

/**
 * A component that runs a program in a terminal of its own, at the size of its area. While it has the focus, the
 * program gets every key but `releaseKey`. The program is ended when the pane is despawned or the app ends. If it
 * cannot start, or the optional packages are missing, the app's `onError` is told why.
 *
 * @example
 * const pane = new TerminalPane('vim', { args: ['notes.txt'], onExit: (code) => ({ type: 'edited', code }) });
 * frame.render(child(pane, { focus: true }), area);
 */
export class TerminalPane<A = never> implements Component<A> {
  /** Tab and clicks give it the focus. */
  readonly focusable: boolean = true;
  private readonly launch: Launch;
  private readonly options: TerminalPaneOptions<A>;
  private readonly scrollback: number;
  private readonly releaseKey: string;
  private program: EmulatedChild | undefined;
  /** What was asked of the program before it had started. */
  private early: ((program: EmulatedChild) => void)[] = [];
  private area = new Rect(0, 0, 0, 0);
  private size: Size = { width: 80, height: 24 };
  private markDrawn: (() => void) | undefined;
  private background: Color | undefined;
  private windowFocused = true;
  private holdsButton = false;
  private failure: string | undefined;
  private lastTitle = '';
  private code: number | undefined;

  constructor(command: string, options: TerminalPaneOptions<A> = {}) {
    this.launch = planLaunch(command, options);
    this.options = options;
    this.scrollback = toCells(options.scrollback ?? 1000, 'scrollback');
    this.releaseKey = options.releaseKey ?? 'ctrl+]';
    parseKey(this.releaseKey);
  }

  /** The window title that the program has set, or `''`. */
  get title(): string {
    return this.lastTitle;
  }

  /** The program's process id, once it has started. */
  get pid(): number | undefined {
    return this.program?.child.pid;
  }

  /** The program's exit code, once it has ended. Its last screen stays. */
  get exitCode(): number | undefined {
    return this.code;
  }

  /** Sends text to the program, byte for byte, as if it were typed. Enter is `'\r'`. */
  write(text: string): void {
    this.whenStarted(({ child }) => child.write(Buffer.from(text)));
  }

  /** Sends a signal to the program's process group. On Windows, ends the program. */
  kill(signal: 'SIGHUP' | 'SIGINT' | 'SIGTERM' | 'SIGKILL' = 'SIGHUP'): void {
    this.whenStarted(({ child }) => child.signal(signal));
  }

  /** Starts the program, once the next frame has given it its size. */
  init(ctx: Context<A>): void {
    if (this.markDrawn) throw new Error('A TerminalPane runs only once: make a new one to run the program again');
    const drawn = new Promise<void>((resolve) => {
      this.markDrawn = resolve;
    });
    ctx.effect(
      new Observable<A | undefined>((actions) => {
        this.start(drawn, actions).catch((error: Error) => {
          this.failure = error.message;
          this.early = [];
          ctx.tui.wake();
          actions.error(error);
        });
      }),
    );
  }

  /** Passes keys, pastes and the mouse to the program. */
  handleEvent(event: TuiEvent, ctx: Context<A>): boolean {
    // A pane that is not on the screen starts all the same.
    if (event.type === 'render') this.markDrawn?.();
    else if (event.type === 'focus') this.windowFocused = event.focused;
    else if (event.type === 'mouse') return this.program ? this.handleMouse(event, this.program.emulator) : false;
    else if (event.type === 'key' && matchesKey(event, this.releaseKey)) {
      ctx.entity.blur();
      return true;
    } else if (event.type === 'key' || event.type === 'paste') return this.handleTyping(event);
    return false;
  }

  /** Draws the program's screen, and makes that the size of the area. */
  draw(frame: Frame, area: Rect): void {
    const { block } = this.options;
    const around = typeof block === 'function' ? block(this.lastTitle) : block;
    this.area = drawChrome(frame, area, Style.none, toBlock(around), frame.focused);
    this.markDrawn?.();
    if (this.area.isEmpty) return;
    this.size = { width: Math.max(MIN_WIDTH, this.area.width), height: this.area.height };
    this.background = backgroundOf(frame);
    if (this.failure)
      frame.render(new Paragraph(this.failure, { wrap: true, style: frame.styleFor('error', 'red') }), this.area);
    if (!this.program) return;

    const { emulator } = this.program;
    const takesKeys = frame.focused && this.code === undefined;
    // There is no telling when the program asks for a password.
    if (takesKeys) frame.secret = true;
    this.program.resize(this.size);
    emulator.background = this.background;
    emulator.setFocused(frame.focused && this.windowFocused);
    frame.render({ draw: () => emulator.draw(frame, this.area, takesKeys) }, this.area);
  }

  /** Ends the program. */
  dispose(): void {
    this.program?.dispose();
  }

  private async start(drawn: Promise<void>, actions: Subscriber<A | undefined>): Promise<void> {
    const [packages] = await Promise.all([loadPackages(), drawn]);
    if (actions.closed) return;
    const { onTitle, onExit } = this.options;
    const report = (map: () => A | undefined): void => {
      try {
        actions.next(map());
      } catch (error) {
        actions.error(error);
      }
    };
    this.program = new EmulatedChild(packages, this.launch, this.size, this.scrollback, {
      onChange: (title) => {
        const isNew = title !== this.lastTitle;
        this.lastTitle = title;
        report(() => (isNew ? onTitle?.(title) : undefined));
      },
      onExit: (exitCode, signal) => {
        const code = signal ? 128 + signal : exitCode;
        this.code = code;
        report(() => onExit?.(code, signal || undefined));
        actions.complete();
      },
    });
    this.program.emulator.background = this.background;
    for (const request of this.early.splice(0)) request(this.program);
  }

  private whenStarted(request: (program: EmulatedChild) => void): void {
    if (this.program) request(this.program);
    else if (!this.failure) this.early.push(request);
  }

  private handleTyping(event: KeyEvent | PasteEvent): boolean {
    if (event.type === 'key' && this.program?.emulator.scroll(event)) return true;
    // With no program to take them, keys go on to the app: Tab moves and Ctrl+C quits again.
    if (this.code !== undefined || this.failure) return false;
    this.whenStarted(({ emulator }) => (event.type === 'key' ? emulator.key(event) : emulator.paste(event.text)));
    return true;
  }

  private handleMouse(event: MouseEvent, emulator: Emulator): boolean {
    const isInside = this.area.contains(event.x, event.y);
    // A drag belongs to the program if it began on its screen, wherever it goes.
    const isForProgram = event.kind === 'drag' || event.kind === 'up' ? this.holdsButton : isInside;
    const isTaken = isForProgram && this.code === undefined && emulator.mouse(event, this.area);
    if (event.kind === 'down') this.holdsButton = isTaken;
    return isTaken || emulator.scroll(event);
  }
}

function backgroundOf({ theme, capabilities: { background, colorScheme } }: Frame): Color | undefined {
  const guess = colorScheme && Color.from(colorScheme === 'dark' ? '#000' : '#fff');
  return theme?.role('base').background ?? background ?? guess;
}
