// Property tests are seeded and quick. `npm run fuzz` sets FUZZ to run them long, from another seed.
const factor = Number(process.env.FUZZ ?? 1);

export const seed = Number(process.env.FUZZ_SEED ?? 20261221);

/** Options for `fc.assert`. */
export const runs = (quick: number) => ({ seed, numRuns: quick * factor });
