// A language is loaded when it is first drawn. Drawing cannot wait for `import()`, and CommonJS is the one way to load
// on first use that bundlers also follow.

exports.loadStringStream = () => require('@codemirror/streamparser').StringStream;
exports.loadDiff = () => require('diff');

exports.modes = {
  clike: () => require('@codemirror/legacy-modes/mode/clike'),
  css: () => require('@codemirror/legacy-modes/mode/css'),
  dockerfile: () => require('@codemirror/legacy-modes/mode/dockerfile'),
  go: () => require('@codemirror/legacy-modes/mode/go'),
  javascript: () => require('@codemirror/legacy-modes/mode/javascript'),
  lua: () => require('@codemirror/legacy-modes/mode/lua'),
  powershell: () => require('@codemirror/legacy-modes/mode/powershell'),
  properties: () => require('@codemirror/legacy-modes/mode/properties'),
  python: () => require('@codemirror/legacy-modes/mode/python'),
  ruby: () => require('@codemirror/legacy-modes/mode/ruby'),
  rust: () => require('@codemirror/legacy-modes/mode/rust'),
  shell: () => require('@codemirror/legacy-modes/mode/shell'),
  sql: () => require('@codemirror/legacy-modes/mode/sql'),
  swift: () => require('@codemirror/legacy-modes/mode/swift'),
  toml: () => require('@codemirror/legacy-modes/mode/toml'),
  xml: () => require('@codemirror/legacy-modes/mode/xml'),
};
