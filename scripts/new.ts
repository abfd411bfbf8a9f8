// Runs `rataplan new` from this checkout. Unlike a git URL, that needs no second install.
// npm has moved to the root of the package, but the path of the new app starts where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'new');
await import('../src/cli/main.js');

export {};
