export type { Backend, BackendListener, Environment } from './backends/backend.js';
export { MemoryBackend, type MemoryBackendOptions } from './backends/memory-backend.js';
export { StdioBackend } from './backends/stdio-backend.js';
export { StreamBackend, type StreamBackendOptions } from './backends/stream-backend.js';
export type { CapturedLine, CapturedOutput } from './capture/captured-output.js';
export type { TuiStats } from './display.js';
export { NoTerminalError } from './no-terminal-error.js';
export type { InlineViewport, ThemePair, TuiOptions, Viewport } from './options.js';
export { type InsertOptions, Tui } from './tui.js';
