export { ScreenError } from './compare.js';
export { loadRecording, parseRecording, type RecordedStep, type Recording } from './recording.js';
export type { Screen } from './screen.js';
export { type TestAppOptions, type TestSize, type TestTuiOptions, testApp, testPrompts, testTui } from './start.js';
export { type SvgOptions, toSvg } from './svg/to-svg.js';
export type { MouseOptions, Target, TestApp } from './test-app.js';
