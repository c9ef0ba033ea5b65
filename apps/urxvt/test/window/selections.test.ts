import type { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { Atom } from "../../../../packages/x11-backend/src/connection/atoms.ts";
import { Connection } from "../../../../packages/x11-backend/src/connection/connection.ts";
import { EventMask, EventType } from "../../../../packages/x11-backend/src/connection/events.ts";
import { hiddenWindow } from "../../../../packages/x11-backend/src/connection/hidden-window.ts";
import {
  PropertyState,
  packWords,
  setProperty,
  setWords,
} from "../../../../packages/x11-backend/src/connection/properties.ts";

const copy = (text: string, where = "c") => `\x1b]52;${where};${Buffer.from(text).toString("base64")}\x07`;
const target = async (rig: Rig, name: string) => {
  const xclip = rig.spawn(["xclip", "-o", "-selection", "clipboard", "-t", name]);
  await xclip.outcome();
  return xclip.stdoutBytes;
};

test("a selection made with the mouse can be pasted elsewhere, and the other way round", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await term.feed("naïve 日本語");
  await term.drag([0, 0], [0, 12]);
  await expect.poll(() => rig.selection()).toMatch(/^naïve 日本語/);
  await rig.offer("über 😀");
  await term.click([5, 5], { button: 2 });
  await expect.poll(() => term.sent()).toBe("über 😀");
  await expect.poll(async () => (await term.colors([0, 0], 5))[0]).toBe("ffffff");
});

test("the clipboard is offered in every text target", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await term.feed(copy("é日"));
  expect(String(await target(rig, "TARGETS")).split("\n")).toEqual(
    expect.arrayContaining(["TARGETS", "TIMESTAMP", "MULTIPLE", "UTF8_STRING", "COMPOUND_TEXT", "TEXT", "STRING"]),
  );
  expect(String(await target(rig, "text/plain;charset=utf-8"))).toBe("é日");
  expect((await target(rig, "STRING")).toString("latin1")).toBe("é?");
  expect((await target(rig, "TEXT")).toString("latin1")).toBe("é\x1b%G\xe6\x97\xa5\x1b%@");
  expect(Number(String(await target(rig, "TIMESTAMP")))).toBeGreaterThan(0);
  expect(await target(rig, "image/png")).toHaveLength(0);
});

test("OSC 52 takes the clipboard from an owner that came after the last key", async () => {
  const rig = await testRig();
  const [term, other] = [await rig.open(), await rig.open()];
  await term.focus();
  await rig.key("a");
  await other.feed(copy("theirs"));
  await term.feed(copy("ours"));
  expect(await rig.selection("clipboard")).toBe("ours");
});

test("megabytes travel both ways", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-insecure"] });
  const text = "0123456789é日".repeat(200_000);
  await rig.offer(text);
  await rig.key("shift+Insert");
  await expect.poll(() => term.sent().length, { timeout: 45_000, interval: 200 }).toBe(text.length);
  expect(term.sent() === text).toBe(true);
  const part = text.slice(0, 480_000);
  await term.feed(copy(part));
  expect((await rig.selection("clipboard")) === part).toBe(true);
});

test("with no owner, a paste takes CUT_BUFFER0", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await rig.output(["xprop", "-root", "-f", "CUT_BUFFER0", "8s", "-set", "CUT_BUFFER0", "old ways"]);
  await rig.key("shift+Insert");
  await expect.poll(() => term.sent()).toBe("old ways");
});

test("an owner that hangs holds up nothing, survives, and its late answer is not pasted", async () => {
  const rig = await testRig();
  const term = await rig.open();
  const owner = await rig.offer("late");
  owner.process.kill("SIGSTOP");
  await rig.key("shift+Insert", "a");
  await expect.poll(() => term.sent()).toBe("a");
  await expect.poll(() => term.stderr).toBe("urxvt: cannot paste the primary selection: its owner does not answer\n");
  owner.process.kill("SIGCONT");
  expect(await rig.selection()).toBe("late");
  await rig.offer("fresh");
  await rig.key("shift+Insert");
  await expect.poll(() => term.sent()).toBe("afresh");
});

test("an owner that dies in the middle of a transfer pastes nothing", async () => {
  const rig = await testRig();
  const term = await rig.open();
  const owner = await Connection.open(rig.display, {}, { lost() {}, fault() {} });
  const window = hiddenWindow(owner, (request) => {
    if (request.type !== EventType.SelectionRequest) return;
    const { requestor, property, time, selection, target } = request;
    let taken = 0;
    owner.watch(requestor, EventMask.PropertyChange, (event) => {
      if (event.type !== EventType.PropertyNotify || event.state !== PropertyState.deleted) return;
      if (++taken === 1) setProperty(owner, requestor, property, target, Buffer.from("the first half"));
      else owner.close();
    });
    setWords(owner, requestor, property, owner.atoms.get("INCR"), [28]);
    const notice = [EventType.SelectionNotify, time, requestor, selection, target, property, 0, 0];
    owner.core.SendEvent(requestor, 0, 0, packWords(notice));
  });
  owner.core.SetSelectionOwner(window.id, Atom.PRIMARY, 0);
  owner.sync();
  await rig.key("shift+Insert", "a");
  await expect.poll(() => term.stderr).toBe("urxvt: cannot paste the primary selection: its owner does not answer\n");
  expect([owner.closed, term.sent()]).toEqual([true, "a"]);
});
