export * from './exports-charts.js';
export * from './exports-inputs.js';
export * from './exports-widgets.js';
