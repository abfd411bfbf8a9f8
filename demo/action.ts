import type { Sample } from './machine.js';
import type { Pictures } from './ray-tracer.js';

/** Everything that can happen in the demo. */
export type Action =
  | { type: 'quit' }
  | { type: 'show-page'; index: number }
  | { type: 'turn-page'; by: number }
  | { type: 'pick-theme' }
  | { type: 'destroy' }
  | { type: 'sampled'; sample: Sample }
  | { type: 'traced'; ratio: number; pictures?: Pictures }
  | { type: 'book' }
  | { type: 'booked' };
