const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
export const FUZZ_TIMEOUT = 120_000 + SECONDS * 1000;

/** For fast-check: a fixed number of runs, or as many as fit in the time that `npm run fuzz` gives. */
export function budget(numRuns: number) {
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  if (!SECONDS) return { seed, numRuns };
  return { seed, numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: SECONDS * 1000 };
}
