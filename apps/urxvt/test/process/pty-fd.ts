import { spawn } from "node:child_process";
import type { Duplex } from "node:stream";
import type { Rig } from "@urxvt-ts/x-rig";
import { expect, onTestFinished } from "vitest";

/** Runs `program -pty-fd 3` on one end of a socket pair, and checks that a terminal answers on the other. */
export async function expectTerminalOnDescriptor(rig: Rig, program: string, { closes = true } = {}): Promise<void> {
  const child = spawn(program, ["-pty-fd", "3"], { env: rig.env, stdio: ["ignore", "ignore", "inherit", "pipe"] });
  onTestFinished(() => void child.kill());
  const line = child.stdio[3] as Duplex;
  let received = "";
  line.on("data", (chunk) => {
    received += chunk;
  });
  line.write("hello\x1b[6n");
  await expect.poll(() => received).toBe("\x1b[1;6R");
  line.end();
  if (closes) await expect.poll(() => line.readableEnded).toBe(true);
}
