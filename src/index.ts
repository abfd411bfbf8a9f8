export * from './app/index.js';
export * from './config/index.js';
export * from './events/index.js';
export * from './render/index.js';
export * from './tui/index.js';
export * from './widgets/index.js';
