/** Has tmux hand a sequence to the terminal around it. */
export const passThrough = (sequence: string): string => `\x1bPtmux;${sequence.replaceAll('\x1b', '\x1b\x1b')}\x1b\\`;
