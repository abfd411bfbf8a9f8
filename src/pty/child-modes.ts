import type { IParser, Terminal } from '@xterm/headless';
import type { KeyModes } from '../events/encode-key.js';
import { CURSOR_SHAPES, type CursorShape } from '../render/frame.js';

const MAX_KEYBOARD_STACK = 16;
/** The one flag of the kitty keyboard protocol that a pane offers. */
const DISAMBIGUATE = 1;

/** The modes that a program has set. The emulator keeps most; those that it hides or lacks are followed here. */
export class ChildModes {
  cursorVisible = true;
  cursorShape: CursorShape | undefined;
  sgrMouse = false;
  private modifyOtherKeys = 0;
  private keyboardFlags = { normal: [0], alternate: [0] };
  private readonly terminal: Terminal;

  constructor(terminal: Terminal, reply: (text: string) => void) {
    this.terminal = terminal;
    const { parser } = terminal;
    follow(parser, { prefix: '?', final: 'h' }, (modes) => this.setPrivateModes(modes, true));
    follow(parser, { prefix: '?', final: 'l' }, (modes) => this.setPrivateModes(modes, false));
    follow(parser, { intermediates: ' ', final: 'q' }, ([shape]) => {
      this.cursorShape = shape ? CURSOR_SHAPES[shape] : undefined;
    });
    follow(parser, { prefix: '>', final: 'm' }, ([resource, level = 0]) => {
      if (resource === 4 || resource === 0) this.modifyOtherKeys = level;
    });
    follow(parser, { intermediates: '!', final: 'p' }, () => {
      this.cursorVisible = true;
    });
    parser.registerEscHandler({ final: 'c' }, () => {
      this.reset();
      return false;
    });
    this.followKeyboardProtocol(parser, reply);
  }

  get keys(): KeyModes {
    return {
      applicationCursor: this.terminal.modes.applicationCursorKeysMode,
      modifyOtherKeys: this.modifyOtherKeys,
      disambiguate: this.keyboardStack[0] === DISAMBIGUATE,
    };
  }

  /** Newest first. Each screen has its own. */
  private get keyboardStack(): number[] {
    return this.keyboardFlags[this.terminal.buffer.active.type];
  }

  private followKeyboardProtocol(parser: IParser, reply: (text: string) => void): void {
    follow(parser, { prefix: '?', final: 'u' }, () => reply(`\x1b[?${this.keyboardStack[0]}u`));
    follow(parser, { prefix: '>', final: 'u' }, ([flags]) => {
      if (this.keyboardStack.unshift(flags & DISAMBIGUATE) > MAX_KEYBOARD_STACK) this.keyboardStack.pop();
    });
    follow(parser, { prefix: '<', final: 'u' }, ([count]) => {
      this.keyboardStack.splice(0, count || 1);
      this.keyboardStack[0] ??= 0;
    });
    follow(parser, { prefix: '=', final: 'u' }, ([flags, how]) => {
      const [now] = this.keyboardStack;
      this.keyboardStack[0] = (how === 2 ? now | flags : how === 3 ? now & ~flags : flags) & DISAMBIGUATE;
    });
  }

  private setPrivateModes(modes: number[], on: boolean): void {
    if (modes.includes(25)) this.cursorVisible = on;
    if (modes.includes(1006)) this.sgrMouse = on;
  }

  private reset(): void {
    this.cursorVisible = true;
    this.cursorShape = undefined;
    this.sgrMouse = false;
    this.modifyOtherKeys = 0;
    this.keyboardFlags = { normal: [0], alternate: [0] };
  }
}

/** Listens to a CSI sequence, and lets the emulator handle it too. */
function follow(
  parser: IParser,
  id: Parameters<IParser['registerCsiHandler']>[0],
  listener: (parameters: number[]) => void,
): void {
  parser.registerCsiHandler(id, (parameters) => {
    listener(parameters.filter((parameter) => typeof parameter === 'number'));
    return false;
  });
}
