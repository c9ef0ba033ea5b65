const SLICE_SECONDS = 0.005;

/**
 * Runs long work so that keys and other windows are served meanwhile. The work yields often, and is paused at a yield
 * once it has had its slice of time. Quick work is done when this returns, with no promise.
 */
export function inSlices<Result>(work: Iterator<unknown, Result>): Result | Promise<Result> {
  const deadline = process.uptime() + SLICE_SECONDS;
  do {
    const step = work.next();
    if (step.done) return step.value;
  } while (process.uptime() < deadline);
  return new Promise((resolve) => setImmediate(resolve)).then(() => inSlices(work));
}
