// The control sequences that set up and question a terminal. Those that draw cells belong to the encoder.

export const CSI = '\x1b[';
export const OSC = '\x1b]';
export const ST = '\x1b\\';

/** Private modes, by what they do. */
export const MODE = {
  autoWrap: 7,
  cursor: 25,
  sideMargins: 69,
  mouseClicks: 1000,
  mouseDrags: 1002,
  mouseMotion: 1003,
  focus: 1004,
  mouseSgr: 1006,
  alternateScreen: 1049,
  paste: 2004,
  synchronized: 2026,
  graphemes: 2027,
  colorScheme: 2031,
  resize: 2048,
} as const;

export const modeOn = (mode: number): string => `${CSI}?${mode}h`;
export const modeOff = (mode: number): string => `${CSI}?${mode}l`;

/** The standard's mode 8: while it is on, the terminal reorders right-to-left text. No private mode 8 is used. */
export const BIDI_MODE = 8;
export const BIDI_ON = `${CSI}${BIDI_MODE}h`;
export const BIDI_OFF = `${CSI}${BIDI_MODE}l`;

export const ERASE_SCREEN = `${CSI}H${CSI}J`;
export const RESET_STYLE = `${CSI}0m`;
export const SAVE_CURSOR = '\x1b7';
export const RESTORE_CURSOR = '\x1b8';

/** Unambiguous keys and their base layout; with releases, event types too. */
export const pushKittyKeyboard = (releases: boolean): string => `${CSI}>${releases ? 7 : 5}u`;
export const POP_KITTY_KEYBOARD = `${CSI}<u`;
export const MODIFY_OTHER_KEYS_ON = `${CSI}>4;2m`;
export const MODIFY_OTHER_KEYS_OFF = `${CSI}>4m`;

export const APPLICATION_KEYPAD = '\x1b=';
export const NORMAL_KEYPAD = '\x1b>';

export const PUSH_TITLE = `${CSI}22;0t`;
export const POP_TITLE = `${CSI}23;0t`;
/** A title that the terminal could not hold is cut between two characters. */
export function setTitle(title: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(title, new Uint8Array(Math.min(maxBytes - 2, title.length * 3)));
  return `${OSC}2;${title.slice(0, read)}\x07`;
}

export const setClipboard = (text: string): string => `${OSC}52;c;${Buffer.from(text).toString('base64')}\x07`;

/** Has GNU screen hand an ASCII sequence to the terminal around it, in parts that it can hold. */
export function throughScreen(sequence: string, maxBytes: number): string {
  let parts = '';
  for (let at = 0; at < sequence.length; at += maxBytes) parts += `\x1bP${sequence.slice(at, at + maxBytes)}${ST}`;
  return parts;
}

export const QUERY = {
  /** Every terminal answers this one, and in order, so its reply says that all earlier ones are in. */
  attributes: `${CSI}c`,
  secondaryAttributes: `${CSI}>c`,
  version: `${CSI}>0q`,
  /** st takes this for "restore the cursor", which does nothing right after saving it. */
  kittyKeyboard: `${SAVE_CURSOR}${CSI}?u`,
  bidi: `${CSI}${BIDI_MODE}$p`,
  cursorPosition: `${CSI}6n`,
  /**
   * Where the cursor is after one character of ambiguous width and two that take a cell each in UTF-8. No query tells
   * this without printing, so it is sent on an empty row, which the same write erases again.
   */
  afterSample: `\r─ññ${CSI}6n\r${CSI}K`,
  cellSize: `${CSI}16t`,
  windowSize: `${CSI}14t`,
  background: `${OSC}11;?${ST}`,
  colorScheme: `${CSI}?996n`,
  sixelLimits: `${CSI}?1;1;0S${CSI}?2;1;0S`,
  kittyGraphics: `\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA${ST}`,
  /** Where the cursor is after an empty image in the top left corner; mode 8452 puts it to the image's right. */
  afterSixel: (width: number, height: number): string =>
    `${SAVE_CURSOR}${CSI}H${CSI}?8452h\x1bP0;1;0q"1;1;${width};${height}${ST}${CSI}6n${CSI}?8452l${RESTORE_CURSOR}`,
  mode: (mode: number): string => `${CSI}?${mode}$p`,
} as const;
