export {
  type Constraint,
  type ConstraintKind,
  type ConstraintLike,
  type ConstraintsFor,
  fill,
  fills,
  fixed,
  length,
  lengths,
  max,
  maxes,
  min,
  mins,
  percentage,
  percentages,
  ratio,
  ratios,
} from './constraint.js';
export type { Flex } from './flex.js';
export { type Areas, type Direction, Layout, type LayoutOptions } from './layout.js';
