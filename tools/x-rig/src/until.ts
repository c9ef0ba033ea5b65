import { setTimeout as sleep } from "node:timers/promises";

type Falsy = undefined | null | false | 0 | "";

/** Polls until `check` gives a truthy value, and returns it. `what` completes "timed out waiting for". */
export async function until<T>(what: string, check: () => T | Falsy | Promise<T | Falsy>, seconds = 30): Promise<T> {
  const deadline = performance.now() + seconds * 1000;
  for (let pause = 2; ; pause = Math.min(pause * 2, 40)) {
    const value = await check();
    if (value) return value;
    if (performance.now() > deadline) throw new Error(`timed out waiting for ${what}`);
    await sleep(pause);
  }
}
