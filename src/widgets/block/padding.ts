import { oneOf, toCells } from '../../base/validate.js';

/**
 * Free cells between a block's border and its content: a number for all four sides, or an object. In an object the
 * more specific key wins, so `{ horizontal: 2, left: 0 }` pads only the right.
 */
export type Padding =
  | number
  | {
      readonly left?: number;
      readonly right?: number;
      readonly top?: number;
      readonly bottom?: number;
      /** Left and right. */
      readonly horizontal?: number;
      /** Top and bottom. */
      readonly vertical?: number;
      /** This many rows and twice as many columns, which looks even because cells are tall. */
      readonly proportional?: number;
    };

/** A number of cells on each side. */
export interface Insets {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const KEYS = ['left', 'right', 'top', 'bottom', 'horizontal', 'vertical', 'proportional'] as const;
const NONE: Insets = { left: 0, right: 0, top: 0, bottom: 0 };

export function toInsets(padding: Padding | undefined): Insets {
  if (padding === undefined) return NONE;
  if (typeof padding !== 'object' || padding === null) {
    const cells = toCells(padding, 'padding');
    return { left: cells, right: cells, top: cells, bottom: cells };
  }
  for (const key of Object.keys(padding)) oneOf(key, KEYS, 'A key of padding');
  const read = (key: (typeof KEYS)[number], fallback: number) =>
    padding[key] === undefined ? fallback : toCells(padding[key], `padding.${key}`);
  const proportional = read('proportional', 0);
  const horizontal = read('horizontal', 2 * proportional);
  const vertical = read('vertical', proportional);
  return {
    left: read('left', horizontal),
    right: read('right', horizontal),
    top: read('top', vertical),
    bottom: read('bottom', vertical),
  };
}
