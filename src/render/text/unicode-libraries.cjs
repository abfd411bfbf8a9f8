// These take longer to load than the rest of the renderer, and most first frames need none of them. Drawing cannot wait
// for `import()`, and CommonJS is the one way to load on first use that bundlers also follow.

exports.loadStringWidth = () => require('string-width').default;
exports.loadSplitGraphemes = () => require('unicode-segmenter/grapheme').splitGraphemes;
exports.loadBidi = () => {
  const library = require('bidi-js');
  // Some bundlers take its ES module, even for `require`.
  return (library.default ?? library)();
};
