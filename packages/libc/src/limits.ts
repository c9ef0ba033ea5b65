import { RLIMIT_NOFILE } from "./constants.ts";
import { declare } from "./library.ts";
import { LARGE } from "./platform.ts";

type LimitCall = (resource: number, softAndHard: BigUint64Array) => number;

const getrlimit = declare<LimitCall>(`int getrlimit${LARGE}(int, void *)`);
const setrlimit = declare<LimitCall>(`int setrlimit${LARGE}(int, void *)`);

/** Sets the soft limit on open files, up to the hard one. Returns a function that puts it back. */
export function limitOpenFiles(count: number): () => void {
  const before = new BigUint64Array(2);
  if (getrlimit(RLIMIT_NOFILE, before) < 0) return () => {};
  const [, hard] = before;
  setrlimit(RLIMIT_NOFILE, BigUint64Array.of(count < hard ? BigInt(count) : hard, hard));
  return () => void setrlimit(RLIMIT_NOFILE, before);
}
