/** What a terminal needs of a host in which it can outlive its process. */
export interface Keeping {
  /** How many terminals that were embedded in this one wait to be opened again. */
  readonly waitingTerminals: number;
  /** What an extension has last given to `setState`, in this process or an earlier one. */
  stateOf(extension: string): string | undefined;
  setState(extension: string, json: string | undefined): void;
  /** Runs the terminal's own work, or its extensions', so that a crash meanwhile can be put down to it. */
  run<Result>(whose: "terminal" | "extension", work: () => Result): Result;
}
