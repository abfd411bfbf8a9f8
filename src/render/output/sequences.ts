// The control sequences that frames are made of. Those that set up and restore a terminal are in `src/tui`.

const final = (letter: string): number => letter.charCodeAt(0);

export const CURSOR_UP = final('A');
export const CURSOR_DOWN = final('B');
export const CURSOR_RIGHT = final('C');
export const CURSOR_LEFT = final('D');
export const CURSOR_COLUMN = final('G');
export const CURSOR_POSITION = final('H');
export const SCROLL_UP = final('S');
export const SCROLL_DOWN = final('T');
export const ERASE_CELLS = final('X');
export const SELECT_ATTRIBUTES = final('m');
export const SET_ROWS = final('r');
export const SET_COLUMNS = final('s');

export const ERASE_TO_END = '\x1b[K';
export const RESET_ATTRIBUTES = '\x1b[m';
export const RESET_ROWS = '\x1b[r';
export const MARGINS_ON = '\x1b[?69h';
export const MARGINS_OFF = '\x1b[s\x1b[?69l';
export const SHOW_CURSOR = '\x1b[?25h';
export const HIDE_CURSOR = '\x1b[?25l';
export const BEGIN_SYNC = '\x1b[?2026h';
export const END_SYNC = '\x1b[?2026l';
export const END_LINK = '\x1b]8;;\x1b\\';

export const cursorShape = (number: number): string => `\x1b[${number} q`;

/** The id comes from the address, so the pieces that a wrap or a diff makes of a link stay one link. */
export function beginLink(url: string): string {
  const address = url.replace(/[^!-~]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  let hash = 0;
  for (let index = 0; index < address.length; index++) hash = (Math.imul(hash, 31) + address.charCodeAt(index)) | 0;
  return `\x1b]8;id=${(hash >>> 0).toString(36)};${address}\x1b\\`;
}
