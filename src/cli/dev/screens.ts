// Watches every terminal that the app opens: it keeps a mistake from ending the app, and shows it over the app.
import { App, Clear, type Frame, formatKey, Line, parseKey, Rect, Tui, type TuiEvent } from '../../index.js';
import { mistakePanel } from './mistake-panel.js';
import type { Mistake, Report, Settings } from './protocol.js';
import { toMistake } from './stack-traces.js';

const NOTICE_MS = 4000;
/** Every reporting mode off, and then the cursor, wrapping, colours and bidi as a shell expects them. */
const RESET = `${[2026, 1000, 1002, 1003, 1004, 1006, 2004, 2027, 2031, 2048].map((mode) => `\x1b[?${mode}l`).join('')}\x1b[?7h\x1b[?25h\x1b[0m\x1b[8h`;

export interface ScreensHost {
  report(report: Report): void;
  /** The app is set up, and runs. */
  started(): void;
  /** Runs the drawing of a frame. */
  paint(draw: () => void): void;
}

export class Screens {
  private readonly host: ScreensHost;
  private readonly restartKey: string;
  private notice: { readonly text: string; until?: number } | undefined;
  /** Each open terminal, with a way to refresh the `App` on it, if there is one. */
  private readonly open = new Map<Tui, (() => void) | undefined>();
  /** A file that does not compile stays wrong until it is saved. What was thrown may not happen again. */
  private unfixed: Mistake | undefined;
  private thrown: Mistake | undefined;
  private interrupted = false;

  constructor(host: ScreensHost, { restartKey, notice }: Settings) {
    this.host = host;
    this.restartKey = formatKey(parseKey(restartKey));
    this.notice = notice === undefined ? undefined : { text: notice };
  }

  get isOpen(): boolean {
    return this.open.size > 0;
  }

  install(): void {
    const screens = this;
    const { open } = Tui;
    const { handOff } = Tui.prototype;
    Tui.open = async (options = {}) => {
      const tui = await open(options);
      this.watch(tui, options.backend === undefined);
      return tui;
    };
    for (const name of ['draw', 'drawUnsent'] as const) {
      const draw = Tui.prototype[name];
      Tui.prototype[name] = function (paint) {
        draw.call(this, typeof paint === 'function' ? (frame) => screens.paint(this, frame, paint) : paint);
      };
    }
    Tui.prototype.handOff = async function <T>(task: () => T | Promise<T>): Promise<T> {
      screens.host.report({ type: 'hand-off', active: true });
      try {
        return await (handOff<T>).call(this, task);
      } finally {
        screens.host.report({ type: 'hand-off', active: false });
      }
    };
    App.supervisor = (tui, refresh) => {
      this.host.started();
      this.open.set(tui, refresh);
      return (error) => this.showThrown(error);
    };
  }

  showUnfixed(mistake: Mistake): void {
    this.unfixed = mistake;
    this.wake();
  }

  showThrown(error: unknown): void {
    // What follows the first mistake is mostly its consequence.
    if (this.thrown) return;
    this.thrown = toMistake(error);
    this.wake();
  }

  /** There has been a good save. */
  refresh(): void {
    this.unfixed = this.thrown = undefined;
    for (const refresh of this.open.values()) refresh?.();
    this.wake();
  }

  private wake(): void {
    for (const tui of this.open.keys()) tui.wake();
  }

  private watch(tui: Tui, isLocal: boolean): void {
    this.open.set(tui, undefined);
    tui.signal.addEventListener('abort', () => this.open.delete(tui));
    if (!isLocal) return;
    const { kittyKeyboard, modifyOtherKeys } = tui.capabilities;
    const keyboard = (kittyKeyboard ? '\x1b[<u' : '') + (modifyOtherKeys ? '\x1b[>4m' : '');
    const leave = tui.inlineHeight === undefined ? '\x1b[r\x1b[?1049l' : '\r\n';
    this.host.report({ type: 'terminal', restore: keyboard + RESET + leave });
    tui.signal.addEventListener('abort', () => this.host.report({ type: 'terminal', restore: '' }));
    tui.watchInput((event) => this.see(event));
  }

  /** The app gets the event too. */
  private see(event: TuiEvent): void {
    if (event.type !== 'key') return;
    const chord = formatKey(event);
    if (chord === this.restartKey) this.host.report({ type: 'restart', reason: `${chord} was pressed` });
    if (chord === 'escape') this.thrown = undefined;
    if ((chord === 'ctrl+c') === this.interrupted) return;
    this.interrupted = !this.interrupted;
    this.host.report({ type: 'interrupt', active: this.interrupted });
  }

  /** A frame that throws is shown as far as it got. */
  private paint(tui: Tui, frame: Frame, paint: (frame: Frame) => void): void {
    for (const step of [paint, () => frame.flushAbove()]) {
      try {
        this.host.paint(() => step(frame));
      } catch (error) {
        this.thrown ??= toMistake(error);
      }
    }
    const mistake = this.unfixed ?? this.thrown;
    if (mistake) this.drawMistake(frame, mistake, tui.inlineHeight === undefined ? undefined : frame.growTo(0).height);
    else if (tui.inlineHeight === undefined) this.drawNotice(frame);
  }

  /** It lies at the bottom of a full screen, and `below` an inline view. */
  private drawMistake(frame: Frame, mistake: Mistake, below: number | undefined): void {
    const hint = `save to go on${mistake === this.thrown ? ' · esc hides this' : ''} · ${this.restartKey} restarts`;
    const panel = mistakePanel(mistake, hint);
    const { width, height: room } = frame.maxArea;
    const height = Math.min(room, panel.heightAt(width));
    const area = new Rect(0, Math.min(below ?? room, room - height), width, height);
    frame.growTo(area.bottom);
    frame.render(new Clear(), area);
    frame.render(panel, area);
  }

  /** The line that the command printed is hidden behind a full screen. */
  private drawNotice(frame: Frame): void {
    const { notice } = this;
    if (!notice) return;
    notice.until ??= frame.time + NOTICE_MS;
    if (frame.time >= notice.until) return;
    const text = new Line(` ${notice.text} `, { style: 'reversed' }).truncated(frame.area.width);
    const area = new Rect(frame.area.width - text.width, frame.area.height - 1, text.width, 1);
    frame.render(new Clear(), area);
    frame.render(text, area);
    frame.redrawAt(notice.until);
  }
}
