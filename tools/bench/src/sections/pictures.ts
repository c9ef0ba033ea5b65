import { setTimeout as sleep } from "node:timers/promises";
import type { Rig } from "@urxvt-ts/x-rig";
import { Keyboard, Keycode } from "../keyboard.ts";
import { HEIGHT, MARK_ROWS, PROTOCOLS, type Protocol, pictureOutput, WIDTH } from "../picture-workloads.ts";
import { compare, type Measure, type Section } from "../section.ts";
import { type Session, withSession } from "../session.ts";
import { OURS, type Terminal } from "../terminals.ts";
import { COLS, ROWS } from "../workloads.ts";

const MARKS = ["ff0000", "0000ff"];
const SETTLE_MS = 1000;
const TYPING_MS = 2000;
const GIVE_UP_MS = 20_000;
const VT340 = ["-ti", "vt340", "-xrm", "*numColorRegisters: 256", "-xrm", "*maxGraphicSize: 2000x2000"];

/** With a window that the picture fits into. */
function enlarged(terminal: Terminal): Terminal {
  const resize = (word: string) =>
    word.replace(`${COLS}x${ROWS}`, "170x46").replace(`=${COLS}c`, "=170c").replace(`=${ROWS}c`, "=46c");
  const flags = terminal.name === "xterm" ? VT340 : [];
  return {
    ...terminal,
    argv: (layout) =>
      terminal
        .argv(layout)
        .map(resize)
        .toSpliced(1, 0, ...flags),
  };
}

async function timeToScreen(rig: Rig, session: Session, output: Buffer, mark: string): Promise<number> {
  const corner = { x: WIDTH - 8, y: HEIGHT - MARK_ROWS / 4, width: 1, height: 1 };
  await sleep(SETTLE_MS);
  const began = performance.now();
  session.write(output);
  while ((await rig.x.picture(rig.x.root, corner)).color(0, 0) !== mark) {
    if (performance.now() - began > GIVE_UP_MS) throw new Error(`no picture appeared: ${session.log}`);
    await sleep(1);
  }
  return performance.now() - began;
}

async function slowestKey(rig: Rig, session: Session, file: string): Promise<number> {
  const keyboard = await Keyboard.on(session, rig);
  await sleep(SETTLE_MS);
  session.flood(file);
  let slowest = 0;
  for (const end = performance.now() + TYPING_MS; performance.now() < end; await sleep(5)) {
    const began = performance.now();
    await keyboard.press(Keycode.a);
    session.read();
    slowest = Math.max(slowest, performance.now() - began);
  }
  return slowest;
}

async function measuresOf(rig: Rig, protocol: Protocol): Promise<Measure[]> {
  const outputs = await Promise.all(MARKS.map((mark) => pictureOutput(protocol, mark)));
  const file = rig.write(`${protocol}.out`, Buffer.concat(outputs));
  const peer = protocol === "sixel" ? "xterm" : "kitty";
  const show = (session: Session, turn: number) => timeToScreen(rig, session, outputs[turn], MARKS[turn]);
  const measure = (what: string, take: (session: Session) => Promise<number>): Measure => ({
    label: `${protocol}, ${what}, ms`,
    better: "lower",
    take: async (terminal) => ([OURS, peer].includes(terminal.name) ? withSession(rig, terminal, {}, take) : undefined),
  });
  return [
    measure("first", (session) => show(session, 0)),
    measure("second", (session) => show(session, 0).then(() => show(session, 1))),
    measure("slowest key", (session) => slowestKey(rig, session, file)),
  ];
}

export const pictures: Section = {
  title: "Pictures",
  method:
    `From the first byte of a ${WIDTH}x${HEIGHT} picture until its last row is on the screen, in a new window of 170x46 cells; ` +
    "the first includes loading the extension. Then the slowest key, until the program reads it, in 2 s of such pictures.",
  async run(bench) {
    const terminals = bench.terminals.filter(({ name }) => [OURS, "xterm", "kitty"].includes(name)).map(enlarged);
    const measures = await Promise.all(PROTOCOLS.map((protocol) => measuresOf(bench.rig, protocol)));
    return compare({ ...bench, terminals }, measures.flat());
  },
};
