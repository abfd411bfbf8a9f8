import type { IUnicodeVersionProvider, Terminal } from '@xterm/headless';
import { encodeKey } from '../events/encode-key.js';
import { matchesKey, parseKey } from '../events/keys.js';
import type { KeyEvent, MouseEvent } from '../events/types.js';
import type { Frame } from '../render/frame.js';
import type { Rect, Size } from '../render/geometry/rect.js';
import type { Color } from '../render/style/color.js';
import { textWidth } from '../render/text/unicode.js';
import { WHEEL_STEPS } from '../widgets/shared/input.js';
import { ChildModes } from './child-modes.js';
import { encodePaste, reportMouse } from './encode-input.js';
import type { Packages } from './packages.js';
import { type Row, readScreen } from './read-screen.js';

/** How long the last whole screen is shown while the program says that it is drawing the next. */
const SYNCHRONIZED_MS = 200;
const SYNCHRONIZED_OUTPUT = 2026;
const FIRST_EMOJI = 0x1f300;

export interface EmulatorListener {
  /** Bytes for the program: keys and the like, or with `isReply` the answer to a query of its own. */
  onInput(bytes: Buffer, isReply: boolean): void;
  onTitle(title: string): void;
}

/** The terminal that a pane's program sees: it takes the program's output and the user's input, and draws itself. */
export class Emulator {
  /** The colour behind the pane, if that is known. */
  background: Color | undefined;
  private readonly terminal: Terminal;
  private readonly modes: ChildModes;
  private readonly listener: EmulatorListener;
  private rows: readonly Row[] = [];
  private cursor: { x: number; y: number } | undefined;
  private isStale = true;
  private hasUndrawnCopy = false;
  private heldSince: number | undefined;
  private focused: boolean | undefined;

  constructor(packages: Packages, size: Size, scrollback: number, listener: EmulatorListener) {
    this.listener = listener;
    this.terminal = new packages.Terminal({
      cols: size.width,
      rows: size.height,
      scrollback,
      allowProposedApi: true,
      logLevel: 'off',
      windowOptions: { getWinSizeChars: true, pushTitle: true, popTitle: true },
    });
    const reply = (text: string): void => listener.onInput(Buffer.from(text), true);
    this.modes = new ChildModes(this.terminal, reply);
    this.terminal.onData(reply);
    this.terminal.onTitleChange((title) => listener.onTitle(title));
    // Programs such as vim choose their colours by this answer.
    this.terminal.parser.registerOscHandler(11, (data) => {
      const channels = this.background?.toRgb().map((channel) => (channel * 0x101).toString(16).padStart(4, '0'));
      if (data === '?' && channels) reply(`\x1b]11;rgb:${channels.join('/')}\x1b\\`);
      return true;
    });
    this.terminal.parser.registerCsiHandler({ prefix: '?', final: 'h' }, (modes) => {
      if (modes.includes(SYNCHRONIZED_OUTPUT) && !this.terminal.modes.synchronizedOutputMode) this.beginUpdate();
      return false;
    });
    useCurrentWidths(this.terminal, packages);
  }

  /** Takes the program's output, and calls `done` once it is on the screen. */
  write(bytes: Uint8Array, done: () => void): void {
    this.terminal.write(bytes, () => {
      this.isStale = true;
      done();
    });
  }

  resize({ width, height }: Size): void {
    this.terminal.resize(width, height);
    this.isStale = true;
  }

  key(event: KeyEvent): void {
    this.type(encodeKey(event, this.modes.keys));
  }

  paste(text: string): void {
    this.type(encodePaste(text, this.terminal.modes.bracketedPasteMode));
  }

  /** Passes on a mouse event, if the program tracks the mouse or takes the wheel as arrows. Returns whether it did. */
  mouse(event: MouseEvent, area: Rect): boolean {
    const { modes, cols, rows, buffer } = this.terminal;
    const isScrolledBack = buffer.active.viewportY < buffer.active.baseY;
    if (modes.mouseTrackingMode !== 'none' && !event.shift && !isScrolledBack) {
      const x = Math.max(0, Math.min(cols - 1, event.x - area.x));
      const y = Math.max(0, Math.min(rows - 1, event.y - area.y));
      this.listener.onInput(reportMouse(event, x, y, modes.mouseTrackingMode, this.modes.sgrMouse), false);
      return true;
    }
    if (buffer.active.type === 'normal' || (event.kind !== 'wheel-up' && event.kind !== 'wheel-down')) return false;
    this.type(encodeKey(parseKey(event.kind === 'wheel-up' ? 'up' : 'down'), this.modes.keys).repeat(WHEEL_STEPS));
    return true;
  }

  /** Moves through the scrollback, if that is what the event asks for. */
  scroll(event: KeyEvent | MouseEvent): boolean {
    if (this.terminal.buffer.active.type === 'alternate') return false;
    const page = Math.max(1, this.terminal.rows - 1);
    if (matchesKey(event, 'shift+pageup')) this.terminal.scrollLines(-page);
    else if (matchesKey(event, 'shift+pagedown')) this.terminal.scrollLines(page);
    else if (event.type === 'mouse' && event.kind === 'wheel-up') this.terminal.scrollLines(-WHEEL_STEPS);
    else if (event.type === 'mouse' && event.kind === 'wheel-down') this.terminal.scrollLines(WHEEL_STEPS);
    else return false;
    this.isStale = true;
    return true;
  }

  setFocused(focused: boolean): void {
    if (focused === this.focused) return;
    this.focused = focused;
    if (this.terminal.modes.sendFocusMode) this.listener.onInput(Buffer.from(focused ? '\x1b[I' : '\x1b[O'), true);
  }

  draw(frame: Frame, area: Rect, showsCursor: boolean): void {
    this.refresh(frame);
    frame.notePane(area);
    for (const [index, { runs, wraps }] of this.rows.entries()) {
      const y = area.y + index;
      if (!frame.buffer.showsRow(y)) continue;
      for (const { x, text, style } of runs) frame.buffer.write(area.x + x, y, text, style);
      if (wraps) frame.noteSoftWrap(y, area.x, area.right, '');
    }
    const { viewportY, baseY } = this.terminal.buffer.active;
    if (viewportY < baseY) {
      const position = `[${baseY - viewportY}/${baseY}]`;
      frame.buffer.write(area.right - position.length, area.y, position, frame.styleFor('selection', 'reversed'));
    }
    if (showsCursor && this.cursor)
      frame.setCursor(area.x + this.cursor.x, area.y + this.cursor.y, this.modes.cursorShape);
  }

  dispose(): void {
    this.terminal.dispose();
  }

  private type(text: string): void {
    if (text === '') return;
    const { viewportY, baseY } = this.terminal.buffer.active;
    if (viewportY < baseY) {
      this.terminal.scrollToBottom();
      this.isStale = true;
    }
    this.listener.onInput(Buffer.from(text), false);
  }

  /**
   * The screen is whole just before an update, which under a flood is a moment that no draw would catch. One copy between
   * two draws is enough.
   */
  private beginUpdate(): void {
    this.heldSince = undefined;
    if (!this.hasUndrawnCopy) this.copyScreen();
    this.hasUndrawnCopy = true;
  }

  /** Copies the screen only when it has changed, so that a quiet pane costs little. */
  private refresh(frame: Frame): void {
    this.hasUndrawnCopy = false;
    if (!this.isStale) return;
    if (this.terminal.modes.synchronizedOutputMode) {
      this.heldSince ??= frame.time;
      const limit = this.heldSince + SYNCHRONIZED_MS;
      if (frame.time < limit) {
        // A program may never end its update, and then nothing else would ask for a frame.
        frame.redrawAt(limit);
        return;
      }
    }
    this.isStale = false;
    this.copyScreen();
  }

  private copyScreen(): void {
    this.rows = readScreen(this.terminal);
    const { cursorX, cursorY, baseY, viewportY } = this.terminal.buffer.active;
    const cursor = { x: Math.min(cursorX, this.terminal.cols - 1), y: cursorY + baseY - viewportY };
    this.cursor = this.modes.cursorVisible ? cursor : undefined;
  }
}

/** Unicode 11's widths, which the add-on brings, with the emoji that came later made wide as well. */
function useCurrentWidths(terminal: Terminal, { Unicode11Addon }: Packages): void {
  const register = (base: IUnicodeVersionProvider): void => {
    const provider: IUnicodeVersionProvider = Object.create(base);
    provider.wcwidth = (code) => {
      const width = base.wcwidth(code);
      return width === 1 && code >= FIRST_EMOJI && textWidth(String.fromCodePoint(code)) === 2 ? 2 : width;
    };
    terminal.unicode.register(provider);
    terminal.unicode.activeVersion = provider.version;
  };
  new Unicode11Addon().activate({ unicode: { register } } as Terminal);
}
