export function loadMarkdownIt(): typeof import('markdown-it');
