export function loadStringWidth(): (text: string, options?: { ambiguousIsNarrow: boolean }) => number;
export function loadSplitGraphemes(): (text: string) => IterableIterator<string>;

interface Embedding {
  /** For each code unit, its level. An odd one runs from right to left. */
  readonly levels: Uint8Array;
}

export interface Bidi {
  getEmbeddingLevels(text: string, direction: 'ltr' | 'rtl' | 'auto'): Embedding;
  getReorderedIndices(text: string, embedding: Embedding): number[];
  getMirroredCharacter(character: string): string | null;
}

export function loadBidi(): Bidi;
