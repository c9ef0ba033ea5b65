export const MAX_PARAMS = 32;
export const MAX_PARAM_VALUE = 65535;
export const OMITTED = -1;

/** The numeric parameters of a control sequence. There is always at least one, which may be omitted. */
export class Params {
  readonly values = new Int32Array(MAX_PARAMS);
  length = 0;
  /** Bit n is set if a colon, and not a semicolon, came before parameter n. */
  colons = 0;

  get(index: number, fallback = 0): number {
    const value = index < this.length ? this.values[index] : OMITTED;
    return value === OMITTED ? fallback : value;
  }

  /** For counts and coordinates, where 0 means the default too. */
  positive(index: number, fallback = 1): number {
    const value = index < this.length ? this.values[index] : OMITTED;
    return value > 0 ? value : fallback;
  }

  isSubparameter(index: number): boolean {
    return index < this.length && ((this.colons >> index) & 1) !== 0;
  }

  /** A copy, which stays valid while the parser moves on. */
  all(): number[] {
    // `Array.from` takes ten times as long, and editors switch the cursor off and on around every change.
    const all = [this.get(0)];
    for (let index = 1; index < this.length; index++) all.push(this.get(index));
    return all;
  }
}
