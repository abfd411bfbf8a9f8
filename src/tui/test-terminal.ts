import type { Tui } from './tui.js';

/** `rataplan/testing` sets `find` to give the calling test's terminal, which prompts then use in place of their own. */
export const testTerminal: { find?: () => Tui | undefined } = {};
