import { createReadStream, createWriteStream } from "node:fs";
import type { Rig } from "@urxvt-ts/x-rig";

const DONE = "\x1b[0n";

/** Opens xterm, and gives a function that plays output into it and returns its replies. */
export async function openXterm(rig: Rig, cols: number, rows: number) {
  await rig.output(["mkfifo", "output", "replies"]);
  const resources = ["*allowWindowOps: true", "*disallowedWindowOps:"].flatMap((line) => ["-xrm", line]);
  const relay = "stty raw -echo; cat output & exec cat >replies";
  rig.spawn(["xterm", "-u8", "-geometry", `${cols}x${rows}`, ...resources, "-e", "sh", "-c", relay]);
  const output = createWriteStream(rig.path("output"));
  // A run that the time limit cut off may still be writing when xterm is closed. Any other end shows in the replies.
  output.on("error", () => {});
  const replies = createReadStream(rig.path("replies"), "latin1")[Symbol.asyncIterator]();
  return async (data: string) => {
    output.write(`${data}\x1b[5n`);
    let received = "";
    while (!received.endsWith(DONE)) {
      const { value, done } = await replies.next();
      if (done) throw new Error(`xterm ended on ${JSON.stringify(data)}`);
      received += value;
    }
    return received.slice(0, -DONE.length);
  };
}
