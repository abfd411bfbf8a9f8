export type { Context } from './component.js';
