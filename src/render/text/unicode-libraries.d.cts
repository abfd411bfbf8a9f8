export function loadStringWidth(): (text: string, options?: { ambiguousIsNarrow: boolean }) => number;
export function loadSplitGraphemes(): (text: string) => IterableIterator<string>;
