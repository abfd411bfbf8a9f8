import { type Flex, Layout, Rect } from 'rataplan/render';
import { type ConstraintJson, toConstraint } from './props.js';
import { compare, type Verdict } from './verdict.js';

type Stretch = [x: number, width: number];

interface Answer {
  segments: Stretch[];
  spacers: Stretch[];
}

export interface LayoutCase extends Answer {
  size: number;
  constraints: ConstraintJson[];
  flex: Flex;
  spacing: number;
  tie?: boolean;
  quirk?: string;
}

export function checkLayout(vector: LayoutCase): Verdict {
  if (vector.quirk) return { kind: 'skipped' };
  const { size, flex, spacing } = vector;
  const layout = Layout.horizontal(vector.constraints.map(toConstraint), { flex, spacing });
  const area = new Rect(0, 0, size, 1);
  const toStretch = ({ x, width }: Rect): Stretch => [x, width];
  const ours = { segments: layout.split(area).map(toStretch), spacers: layout.spacers(area).map(toStretch) };
  if (!vector.tie) return compare(picture(size, vector), picture(size, ours));

  const broken = brokenInvariants(vector, ours);
  if (broken.length === 0) return { kind: 'tie' };
  return { kind: 'miss', expected: picture(size, vector), actual: [...picture(size, ours), ...broken] };
}

/** Each segment as a run of its letter, and the numbers. */
function picture(size: number, { segments, spacers }: Answer): string[] {
  const cells = Array.from({ length: size }, () => '·');
  for (const [index, [x, width]] of segments.entries()) cells.fill(String.fromCharCode(97 + index), x, x + width);
  return [`|${cells.join('')}|`, `segments ${JSON.stringify(segments)}`, `spacers ${JSON.stringify(spacers)}`];
}

/** What holds for every right answer to a tie, and not for ours. */
function brokenInvariants(vector: LayoutCase, { segments, spacers }: Answer): string[] {
  const { size, constraints, flex, spacing } = vector;
  if (segments.length !== constraints.length) return ['there is not one segment for each constraint'];
  const broken: string[] = [];
  const require = (holds: boolean, otherwise: string) => holds || broken.push(otherwise);

  const starts = [...segments.map(([x]) => x), size];
  const ends = [0, ...segments.map(([x, width]) => x + width)];
  require(Math.min(...starts) >= 0 && Math.max(...ends) <= size, 'a segment is out of bounds');
  const gaps = starts.map((start, index) => start - ends[index]);
  const between = gaps.map((gap, index) => [ends[index], Math.max(0, gap)]);
  require(JSON.stringify(between) === JSON.stringify(spacers), 'the spacers are not the gaps between the segments');
  // Under an overlap, the recorded answer may inflate small segments, so its sizes are no measure.
  if (spacing < 0) return broken;

  const recordedGaps = vector.spacers.map(([, width]) => width);
  const gapsFit = (constraints.length - 1) * spacing <= size;
  require(!gapsFit || gaps.every((gap, index) => Math.abs(gap - recordedGaps[index]) <= 1), 'a gap has another size');
  require(gaps.every((gap) => gap >= 0), 'segments overlap');

  // Ties move cells only within a rank, so each rank has the same total, except for rounding.
  for (const rank of [['min', 'fill'], ['length'], ['percentage'], ['ratio'], ['max']]) {
    const members = constraints.flatMap(([kind], index) => (rank.includes(kind) ? [index] : []));
    const total = (answer: Stretch[]) => members.reduce((sum, index) => sum + answer[index][1], 0);
    require(Math.abs(total(segments) - total(vector.segments)) <=
      members.length, `${rank.join(' and ')} got another total`);
  }
  const mayStretch = flex === 'legacy' || (flex === 'space-between' && constraints.length === 1);
  const floorsFit = constraints.every(([kind, value], index) => kind !== 'min' || vector.segments[index][1] >= value);
  constraints.forEach(([kind, value], index) => {
    const [, width] = segments[index];
    if (kind === 'min' && floorsFit) require(width >= value, `segment ${index} is under its min`);
    if ((kind === 'max' || kind === 'length') && !mayStretch)
      require(width <= value, `segment ${index} is over its ${kind}`);
  });
  return broken;
}
