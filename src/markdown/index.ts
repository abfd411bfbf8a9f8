export type { MarkdownBlock, MarkdownBlocks, MarkdownBlockView } from './blocks.js';
export type { MarkdownAlert } from './document.js';
export { Markdown, type MarkdownOptions, MarkdownStream } from './markdown.js';
