import { type Coordinates, CurrentTime, defineExtension, type Mark } from "@urxvt-ts/api";
import { actions, compareCoordinates, type Range, selectRange, toaster } from "@urxvt-ts/ext-kit";

const DEFAULT_KEYS = { previous: "C-S-Up", next: "C-S-Down", select_output: "C-S-O" };

export default defineExtension((self) => {
  const toast = toaster(self);

  /** The marks from a row onward, upward (-1) or downward (1). */
  function* marksFrom(first: number, step: -1 | 1): Generator<{ kind: Mark["kind"]; at: Coordinates }> {
    const { top_row, nrow } = self;
    for (let row = first; row >= top_row && row < nrow; row += step) {
      const marks = self.marks_at(row);
      if (marks.length === 0) continue;
      for (const { kind, col } of step < 0 ? marks.toReversed() : marks) yield { kind, at: [row, col] };
    }
  }

  /** Puts the nearest prompt above or below the top of the window there. */
  function jump(step: -1 | 1): void {
    const top = self.view_start();
    for (const { kind, at } of marksFrom(top + step, step)) {
      if (kind === "prompt") return void self.view_start(at[0]);
    }
    if (step > 0) self.view_start(0);
    if (self.view_start() === top) self.scr_bell();
  }

  /** The output ends at the next mark, or at the cursor if the command is still running. */
  function lastOutput(): Range | undefined {
    let end = self.screen_cur();
    for (const { kind, at } of marksFrom(self.nrow - 1, -1)) {
      if (kind === "output") return { beg: at, end };
      end = at;
    }
    return undefined;
  }

  function selectOutput(): void {
    const output = lastOutput();
    if (!output) toast("no command output is marked: the shell must send OSC 133");
    else if (compareCoordinates(output.beg, output.end) >= 0) toast("the last command printed nothing");
    else selectRange(self, output, CurrentTime);
  }

  return {
    on_init() {
      for (const [action, key] of Object.entries(DEFAULT_KEYS)) self.bind_action(key, `%:${action}`);
    },
    ...actions(self, { previous: () => jump(-1), next: () => jump(1), select_output: selectOutput }),
  };
});
