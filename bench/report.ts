/** One line of the report. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The most that `value` may be. */
  readonly limit?: number;
  readonly note?: string;
}

export const round = (value: number): string => String(Number(value.toPrecision(value >= 1000 ? 6 : 3)));

/** Prints figures under a heading, and returns how many missed their limit. */
export function report(heading: string, figures: readonly Figure[]): number {
  const misses = ({ value, limit }: Figure): boolean => limit !== undefined && !(value <= limit);
  console.log(`\n${heading}`);
  for (const figure of figures) {
    const { name, value, unit, limit, note = '' } = figure;
    const verdict = limit === undefined ? '' : `${misses(figure) ? 'MISSED' : 'ok'}, at most ${limit}`;
    console.log(`  ${name.padEnd(56)}${`${round(value)} ${unit}`.padEnd(20)}${verdict.padEnd(22)}${note}`.trimEnd());
  }
  return figures.filter(misses).length;
}
