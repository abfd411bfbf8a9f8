import { toCells, toShare } from '../base/validate.js';
import type { Color } from '../render/style/color.js';
import type { Gradient } from '../render/style/theme.js';

/** Evenly spaced stops, at least one, mixed in RGB. */
export class StopGradient implements Gradient {
  private readonly stops: readonly Color[];

  constructor(stops: readonly Color[]) {
    this.stops = stops;
  }

  at(position: number): Color {
    const last = this.stops.length - 1;
    const along = toShare(position, 'position') * last;
    const before = Math.floor(along);
    return before === last ? this.stops[last] : this.stops[before].mix(this.stops[before + 1], along - before);
  }

  steps(count: number): Color[] {
    const length = toCells(count, 'count');
    return Array.from({ length }, (_, step) => this.at(step / Math.max(1, length - 1)));
  }
}
