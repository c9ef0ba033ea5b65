import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { Atom } from "../src/connection/atoms.ts";
import { ServerClock } from "../src/connection/clock.ts";
import { EventType } from "../src/connection/events.ts";
import { hiddenWindow } from "../src/connection/hidden-window.ts";
import { getProperty, setWords, unpackWords } from "../src/connection/properties.ts";
import { SelectionOwner } from "../src/selection/owner.ts";
import { connect } from "./studio.ts";

/** We own PRIMARY; `x` is another program's connection. */
async function owning(text: string) {
  const rig = await testRig();
  const ours = await connect(rig.display);
  new SelectionOwner(ours.x, new ServerClock(ours.x)).claim(
    Atom.PRIMARY,
    { holder: {}, text: () => text, lost() {} },
    0,
  );
  const { x } = await connect(rig.display);
  let answered = (_property: number) => {};
  const window = hiddenWindow(x, (event) => event.type === EventType.SelectionNotify && answered(event.property));
  const convert = (target: string, property: number, time = 0) =>
    new Promise<number>((resolve) => {
      answered = resolve;
      x.core.ConvertSelection(window.id, Atom.PRIMARY, x.atoms.get(target), property, time);
      x.flush();
    });
  return { rig, x, window, convert, errors: ours.errors };
}

test("MULTIPLE converts what it can, and strikes out the rest", async () => {
  const { x, window, convert } = await owning("héllo");
  const [list, first, second, utf8, png] = ["L", "A", "B", "UTF8_STRING", "image/png"].map((name) => x.atoms.get(name));
  setWords(x, window.id, list, x.atoms.get("ATOM_PAIR"), [utf8, first, png, second]);
  expect(await convert("MULTIPLE", list)).toBe(list);
  expect(unpackWords(getProperty(x, window.id, list)?.data)).toEqual([utf8, first, png, 0]);
  expect(String(getProperty(x, window.id, first)?.data)).toBe("héllo");
});

test("a request that names no property is served, and one from before our claim is refused", async () => {
  const { x, window, convert } = await owning("text");
  expect(await convert("STRING", 0)).toBe(Atom.STRING);
  await convert("TIMESTAMP", Atom.INTEGER);
  const [claimed] = unpackWords(getProperty(x, window.id, Atom.INTEGER)?.data);
  expect(await convert("STRING", Atom.STRING, claimed - 1)).toBe(0);
});

test("a requestor that goes in the middle of a long transfer holds up no other", async () => {
  const text = "0123456789".repeat(100_000);
  const { rig, x, window, convert, errors } = await owning(text);
  await convert("STRING", Atom.STRING);
  expect(getProperty(x, window.id, Atom.STRING)?.type).toBe(x.atoms.get("INCR"));
  expect((await rig.selection()) === text).toBe(true);
  window.destroy();
  x.sync();
  expect((await rig.selection()) === text).toBe(true);
  // Requests about a window that has just gone may be refused; anything else is a handler that threw.
  expect(errors.filter((error) => !("seq" in (error as object)))).toEqual([]);
});

/** A clipboard manager in another process, since the handover blocks. It prints the length of what it has saved. */
const MANAGER = `
const { execFileSync } = require("node:child_process");
require("x11").createClient((_, { client, screen }) => {
  const id = client.AllocID();
  client.CreateWindow(id, screen[0].root, 0, 0, 1, 1);
  client.InternAtom(false, "CLIPBOARD_MANAGER", (_, atom) => {
    client.SetSelectionOwner(id, atom);
    client.GetInputFocus(() => console.log("ready"));
  });
  client.on("event", ({ name, rawData }) => {
    if (name !== "SelectionRequest" || process.env.DEAF) return;
    console.log(execFileSync("xclip", ["-o", "-selection", "clipboard"], { maxBuffer: 1e7 }).length);
    const notice = Buffer.concat([Buffer.of(31, 0, 0, 0), rawData.subarray(4, 8), rawData.subarray(12), Buffer.alloc(4)]);
    client.SendEvent(rawData.readUInt32LE(12), 0, 0, notice);
  });
});`;

test.each([
  ["a short text", 5, {}, "ready\n5\n"],
  ["a text that goes in pieces", 1_000_000, {}, "ready\n1000000\n"],
  ["nothing if it hangs, and we go on", 5, { DEAF: "1" }, "ready\n"],
])("a clipboard manager is handed %s", async (_, length, env, printed) => {
  const rig = await testRig();
  const manager = rig.spawn([process.execPath, "-e", MANAGER], { cwd: import.meta.dirname, env });
  await expect.poll(() => manager.stdout).toBe("ready\n");
  const { x } = await connect(rig.display);
  const owner = new SelectionOwner(x, new ServerClock(x));
  const holder = {};
  owner.claim(x.atoms.get("CLIPBOARD"), { holder, text: () => "x".repeat(length), lost() {} }, 0);
  owner.handOver({});
  owner.handOver(holder);
  x.close();
  await expect.poll(() => manager.stdout).toBe(printed);
});
