import { oneOf } from '../../base/validate.js';

/** Where a line sits in an area that is wider than it. */
export type Alignment = 'left' | 'center' | 'right';

const ALIGNMENTS: readonly Alignment[] = ['left', 'center', 'right'];

export function toAlignment(alignment: Alignment | undefined, name = 'alignment'): Alignment | undefined {
  return alignment === undefined ? undefined : oneOf(alignment, ALIGNMENTS, name);
}

/** Where a line starts in its area. It is negative for one that does not fit and loses its start. */
export function alignedOffset(alignment: Alignment, areaWidth: number, lineWidth: number): number {
  if (alignment === 'left') return 0;
  return alignment === 'right' ? areaWidth - lineWidth : Math.trunc((areaWidth - lineWidth) / 2) | 0;
}
