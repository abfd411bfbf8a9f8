export { type CodeMirrorMode, highlighterFor, registerLanguage } from './languages.js';
