import type { Sample } from './machine.js';

/** What concerns the demo as a whole. A page keeps its own affairs to itself. */
export type Action =
  | { type: 'quit' | 'pick-theme' | 'destroy' | 'commands' | 'help' | 'toggle-motion' }
  | { type: 'show-page'; index: number }
  | { type: 'turn-page'; by: number }
  | { type: 'sampled'; sample: Sample };
