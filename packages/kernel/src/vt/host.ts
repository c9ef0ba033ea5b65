import type { Settings } from "@urxvt-ts/settings";
import type { Palette } from "../color/index.ts";
import type { SelectionName, TerminalWindow } from "../display/index.ts";
import type { PromptMark } from "../screen/line.ts";
import type { SequenceClaims } from "./claims.ts";

/** All that program output can reach outside the screen. */
export interface EmulatorHost {
  readonly settings: Settings;
  readonly palette: Palette;
  readonly window: Pick<
    TerminalWindow,
    "geometry" | "mapped" | "move" | "perform" | "setTextProperty" | "textProperty"
  >;
  readonly displayName: string;
  title: string;
  iconName: string;
  locale: string;
  readonly claims?: SequenceClaims;

  /** A string is sent in the locale's encoding, and bytes as they are. */
  reply(text: string | Uint8Array): void;
  bell(): void;
  didReset(): void;
  /** Mouse tracking, synchronized output, the cursor's style or reverse video may have changed. */
  modesChanged(): void;
  /** Calls `Emulator.resize` before it returns, if the size was granted. */
  requestSize(cols: number, rows: number): void;
  /** Sees every OSC before it is handled. True drops it. */
  osc(code: number, payload: string, terminator: string): boolean;
  /** True if `osc` would do nothing for this code now, so that it need not be called. */
  ignoresOsc?(code: number): boolean;
  print(what: "screen" | Uint8Array): void;
  setSelection(name: SelectionName, text: string): void;
  selectionText(name: SelectionName): string | undefined;
  /** Negative is toward the history. */
  scrollView(lines: number): void;
  /** Undefined stands for the configured one. */
  setPointerShape?(name: string | undefined): void;
  /** OSC 7 has named a directory. */
  directoryReported?(): void;
  /** OSC 133 has put a mark on a row. */
  marked?(mark: PromptMark, row: number): void;
  /** No claimed sequence holds the output any more: it is time for `Emulator.resume`. */
  outputReleased?(): void;
}
