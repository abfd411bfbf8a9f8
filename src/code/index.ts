export { Code, type CodeOptions } from './code.js';
export { Diff, type DiffOptions, type DiffTexts } from './diff.js';
export { type CodeMirrorMode, highlighterFor, registerLanguage } from './languages.js';
export type { CodeViewOptions } from './viewport.js';
