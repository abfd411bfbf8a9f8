/** How a case came out. */
export type Verdict =
  | { readonly kind: 'exact' | 'tie' | 'skipped' }
  | { readonly kind: 'miss'; readonly expected: string[]; readonly actual: string[] };

/** A case matches when both sides, written out as lines, are the same. */
export function compare(expected: string[], actual: string[]): Verdict {
  return expected.join('\n') === actual.join('\n') ? { kind: 'exact' } : { kind: 'miss', expected, actual };
}
