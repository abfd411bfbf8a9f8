export const FLEXES: readonly Flex[] = [
  'start',
  'end',
  'center',
  'space-between',
  'space-around',
  'space-evenly',
  'stretch',
  'legacy',
];

/**
 * Where the space that no constraint asks for goes: after the segments (`start`), before them (`end`), half each
 * (`center`), into the gaps (`space-between`, `space-around`, `space-evenly`), evenly into the segments (`stretch`),
 * or all into one segment (`legacy`).
 */
export type Flex =
  'start' | 'end' | 'center' | 'space-between' | 'space-around' | 'space-evenly' | 'stretch' | 'legacy';
