import { Emulator, type EmulatorHost, Palette, settingsFromFlags } from "@urxvt-ts/kernel";
import xterm from "@xterm/headless";
import { type Measure, measureAll, type Section } from "../section.ts";
import { markdownTable } from "../table.ts";
import { OURS } from "../terminals.ts";
import { COLS, ROWS, WORKLOADS, workload } from "../workloads.ts";

const SAVED_LINES = 10_000;
const CHUNK = 65536;
/** @xterm/headless refuses to queue more than 50 MB. */
const MOST_MEGABYTES = 32;

/** Makes a fresh terminal, and gives the function that plays output into it. */
type Parser = () => (chunks: Uint8Array[]) => unknown;

const ours: Parser = () => {
  const ignore = () => undefined;
  const settings = settingsFromFlags(["-sl", `${SAVED_LINES}`]);
  // The workloads reach nothing outside the screen.
  const host: Partial<EmulatorHost> = {
    settings,
    palette: new Palette(settings, ignore, ignore),
    didReset: ignore,
    modesChanged: ignore,
  };
  const emulator = new Emulator(host as EmulatorHost, { cols: COLS, rows: ROWS });
  return (chunks) => {
    for (const chunk of chunks) emulator.write(chunk);
  };
};

const headless: Parser = () => {
  const terminal = new xterm.Terminal({ cols: COLS, rows: ROWS, scrollback: SAVED_LINES });
  return (chunks) => {
    for (const chunk of chunks) terminal.write(chunk);
    return new Promise<void>((resolve) => terminal.write("", resolve));
  };
};

function throughput(label: string, data: Buffer): Measure<Parser> {
  const chunks = Array.from({ length: Math.ceil(data.length / CHUNK) }, (_, index) =>
    data.subarray(index * CHUNK, (index + 1) * CHUNK),
  );
  return {
    label,
    better: "higher",
    async take(parser) {
      const play = parser();
      // Time in which the loop only waits does not count: @xterm/headless yields to timers between chunks.
      const before = performance.eventLoopUtilization();
      await play(chunks);
      return data.length / 1000 / performance.eventLoopUtilization(before).active;
    },
  };
}

export const parser: Section = {
  title: "Parser alone",
  method: "Bytes to screen and history in one process, in chunks of 64 KiB, with no pty and no drawing.",
  async run({ runs, megabytes }) {
    const size = Math.min(megabytes, MOST_MEGABYTES);
    const measures = WORKLOADS.map((name) => throughput(`${name}, MB/s`, workload(name, size)));
    return markdownTable([OURS, "@xterm/headless"], await measureAll([ours, headless], measures, runs), "times better");
  },
};
