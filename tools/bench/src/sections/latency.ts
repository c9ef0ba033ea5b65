import { setTimeout as sleep } from "node:timers/promises";
import type { Rig } from "@urxvt-ts/x-rig";
import { Keyboard, Keycode } from "../keyboard.ts";
import { compare, type Section } from "../section.ts";
import { type Session, withDaemon, withSession } from "../session.ts";
import { median } from "../table.ts";
import type { Terminal } from "../terminals.ts";
import { workload } from "../workloads.ts";

const PRESSES = 30;
const GIVE_UP_MS = 2000;

/** Timers are too coarse for this, and spinning would take a core from the terminal. */
function pauseBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.05);
}

/** One sample for each press, at a typist's pace. */
async function presses(rig: Rig, session: Session, time: (keyboard: Keyboard, turn: number) => Promise<number>) {
  const keyboard = await Keyboard.on(session, rig);
  await sleep(1000);
  const samples: number[] = [];
  for (let turn = 0; turn < PRESSES; turn++) {
    samples.push(await time(keyboard, turn));
    await sleep(60 + (turn % 7));
  }
  return samples;
}

function keyToPixel(rig: Rig, session: Session): Promise<number[]> {
  const look = () => rig.x.picture(rig.x.root, { x: session.left, y: 0, width: 24, height: 16 });
  return presses(rig, session, async (keyboard, turn) => {
    const before = await look();
    const began = performance.now();
    await keyboard.press(turn % 2 ? Keycode.a : Keycode.s);
    session.write(Buffer.from(`\r${String.fromCharCode(session.read()).repeat(4)}`));
    while (before.equals(await look()) && performance.now() - began < GIVE_UP_MS) pauseBriefly();
    return performance.now() - began;
  });
}

function interruptToProgram(rig: Rig, session: Session): Promise<number[]> {
  return presses(rig, session, async (keyboard) => {
    const began = performance.now();
    await keyboard.press(Keycode.control, Keycode.c);
    session.read();
    return performance.now() - began;
  });
}

export const latency: Section = {
  title: "Latency",
  method: `From a key press at the X server to changed pixels, echoed by the program; median of ${PRESSES} presses.`,
  run(bench) {
    const { rig } = bench;
    const take = (terminal: Terminal) =>
      withSession(rig, terminal, {}, async (session) => median(await keyToPixel(rig, session)));
    return compare(bench, [{ label: "key to pixel, ms", better: "lower", take }]);
  },
};

export const busy: Section = {
  title: "Input during a flood",
  method: `The slowest of ${PRESSES} presses: Ctrl-C until the program reads it, and key to pixel in another window.`,
  run(bench) {
    const { rig } = bench;
    const file = rig.write("flood", workload("ascii", 16));
    const inFlood = (terminal: Terminal, measure: (session: Session) => Promise<number[]>) =>
      withSession(rig, terminal, {}, async (session) => {
        session.flood(file);
        return Math.max(...(await measure(session)));
      });
    const inOtherWindow = (client: Terminal) =>
      inFlood(client, () => withSession(rig, client, { left: 1000 }, (other) => keyToPixel(rig, other)));
    return compare(bench, [
      {
        label: "Ctrl-C, ms",
        better: "lower",
        take: (terminal) => inFlood(terminal, (session) => interruptToProgram(rig, session)),
      },
      {
        label: "typing in another daemon window, ms",
        better: "lower",
        take: (terminal) => withDaemon(rig, terminal, inOtherWindow),
      },
    ]);
  },
};
