import type { DeclaredResource } from "@urxvt-ts/settings";
import type { Environment } from "../display/index.ts";
import type { SequenceClaims } from "../vt/index.ts";
import type { Terminal } from "./terminal.ts";

/** The process's extension layer, as a terminal sees it. */
export interface ExtensionSystem {
  /** The resources and flags that installed extensions declare, read without running any. */
  declaredResources(env: Environment, perlLib: string | undefined): DeclaredResource[];
  /**
   * Loads a terminal's extensions, unless all can wait, and runs `perl-eval`. The terminal has no window or screen
   * yet. Throwing stops that terminal from starting.
   */
  attach(terminal: Terminal): TerminalExtensions | undefined;
}

export interface TerminalExtensions {
  /** Set if none has been loaded yet, since all can wait. The terminal calls it once its child is starting. */
  readonly loadLate: (() => void) | undefined;
  readonly claims?: SequenceClaims;
  /** A key bound to `extension:text` was pressed. */
  action(extension: string, text: string, octets: Buffer): void;
  /** Called before the hooks of each OSC, to load extensions that declare it. */
  prepareForOsc(code: number, payload: string): void;
  /** False if `prepareForOsc` has nothing to load for this code. */
  awaitsOsc?(code: number): boolean;
  /** Reads the manifests that the first OSC or DCS would have to wait for. It loads no extension. */
  readManifests?(): void;
  /** Called after the `destroy` hook, while the window still exists. */
  dispose(): void;
}
