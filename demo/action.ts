import type { Picture } from 'rataplan/image';
import type { Sample } from './machine.js';

/** Everything that can happen in the demo. */
export type Action =
  | { type: 'quit' }
  | { type: 'show-page'; index: number }
  | { type: 'turn-page'; by: number }
  | { type: 'pick-theme' }
  | { type: 'destroy' }
  | { type: 'sampled'; sample: Sample }
  | { type: 'traced'; ratio: number; picture?: Picture }
  | { type: 'book' }
  | { type: 'booked' };
