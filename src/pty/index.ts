export { TerminalPane, type TerminalPaneOptions } from './terminal-pane.js';
