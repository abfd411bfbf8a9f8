import type { Detector } from './capabilities/detector.js';
import * as sequences from './sequences.js';

const { MODE, modeOn, modeOff } = sequences;
const MOUSE = [MODE.mouseClicks, MODE.mouseDrags, MODE.mouseMotion, MODE.mouseSgr];

/** What the app wants of the terminal. */
export interface ModeSettings {
  readonly fullscreen: boolean;
  /** The cursor is left showing, for a screen reader to follow. */
  readonly showsCursor?: boolean;
  readonly keyReleases: boolean;
  mouse: boolean;
  title: string | undefined;
}

type Terminal = Pick<Detector, 'capabilities' | 'reports' | 'foundOn' | 'maxTitleBytes' | 'needsKeypadMode'>;

/** Knows every change made to the terminal together with its undoing, so that none can be forgotten on the way out. */
export class Modes {
  /** The sequence that made each change, and the one that undoes it, in the order they were sent. */
  private readonly applied = new Map<string, string>();

  /** The bytes that bring the terminal to the wanted state. Modes that were on before we came stay on afterwards. */
  update(settings: ModeSettings, { capabilities, reports, foundOn, maxTitleBytes, needsKeypadMode }: Terminal): string {
    const wanted = new Map<string, string>();
    const turnOn = (mode: number) => wanted.set(modeOn(mode), foundOn.includes(mode) ? '' : modeOff(mode));
    const turnOff = (mode: number) => wanted.set(modeOff(mode), modeOn(mode));
    // First in and last out: the alternate screen has a keyboard stack of its own.
    if (settings.fullscreen) {
      // Where there is no alternate screen, as in mosh and GNU screen, the prompt must not land in the last frame.
      wanted.set(modeOn(MODE.alternateScreen), sequences.ERASE_SCREEN + modeOff(MODE.alternateScreen));
      turnOff(MODE.autoWrap);
    }
    if (!settings.showsCursor) turnOff(MODE.cursor);
    for (const mode of [MODE.paste, MODE.focus, ...reports, ...(settings.mouse ? MOUSE : [])]) turnOn(mode);
    if (capabilities.graphemeClusters) turnOn(MODE.graphemes);
    if (capabilities.bidi === 'none' && foundOn.includes(sequences.BIDI_MODE)) {
      wanted.set(sequences.BIDI_OFF, sequences.BIDI_ON);
    }
    if (capabilities.kittyKeyboard) {
      wanted.set(sequences.pushKittyKeyboard(settings.keyReleases), sequences.POP_KITTY_KEYBOARD);
    } else if (capabilities.modifyOtherKeys) {
      wanted.set(sequences.MODIFY_OTHER_KEYS_ON, sequences.MODIFY_OTHER_KEYS_OFF);
    }
    if (needsKeypadMode) wanted.set(sequences.APPLICATION_KEYPAD, sequences.NORMAL_KEYPAD);
    if (settings.title !== undefined && maxTitleBytes > 0) {
      wanted.set(sequences.PUSH_TITLE, sequences.POP_TITLE).set(sequences.setTitle(settings.title, maxTitleBytes), '');
    }
    return this.changeTo(wanted);
  }

  /** The bytes that undo everything. */
  restore(): string {
    return this.changeTo(new Map());
  }

  private changeTo(wanted: ReadonlyMap<string, string>): string {
    let bytes = '';
    for (const [change, undo] of [...this.applied].reverse()) {
      if (wanted.has(change)) continue;
      bytes += undo;
      this.applied.delete(change);
    }
    for (const [change, undo] of wanted) {
      if (this.applied.has(change)) continue;
      bytes += change;
      this.applied.set(change, undo);
    }
    return bytes;
  }
}
