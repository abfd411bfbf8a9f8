// The parser is loaded when Markdown is first drawn. Drawing cannot wait for `import()`, and CommonJS is the one way to
// load on first use that bundlers also follow.

exports.loadMarkdownIt = () => require('markdown-it');
