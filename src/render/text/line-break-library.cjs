// Only text without spaces between its words needs this. It loads on first use, as those in unicode-libraries.cjs do.

exports.loadLineBreaker = () => require('linebreak').LineBreaker;
