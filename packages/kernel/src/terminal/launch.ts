import type { Environment } from "../display/index.ts";

/** Who asks for a terminal, and how. */
export interface Launch {
  /** With the program name first. */
  argv: readonly string[];
  env: Environment;
  cwd: string;
  /** Takes whole lines, newline included. */
  log(text: string): void;
  /** The launch of the terminal whose extension opens this one. */
  opener?: Launch;
  /** Turns the number given to `-pty-fd` into a descriptor of this process. */
  passDescriptor?(fd: number): number;
}
