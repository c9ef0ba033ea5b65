import { rmSync } from "node:fs";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test, vi } from "vitest";
import { Atom } from "../src/connection/atoms.ts";
import { parseDisplayName } from "../src/connection/display-name.ts";
import { hiddenWindow } from "../src/connection/hidden-window.ts";
import { ResourceIds } from "../src/connection/ids.ts";
import { getProperty, setProperty } from "../src/connection/properties.ts";
import { Keyboard } from "../src/keyboard/keyboard.ts";
import { cellsIn, sizeOfCells } from "../src/window/layout.ts";
import { connect } from "./studio.ts";

test.each([
  [":1", undefined, 1, 0],
  ["unix:2.1", undefined, 2, 1],
  ["localhost:10.0", "localhost", 10, 0],
  ["tcp/:3", "localhost", 3, 0],
  ["[::1]:4", "::1", 4, 0],
])("the display name %s", (name, host, number, screen) => {
  expect(parseDisplayName(name)).toEqual({ host, number, screen });
});

test("a server whose socket file is out of sight is reached by its abstract name", async () => {
  const rig = await testRig();
  rmSync(`/tmp/.X11-unix/X${rig.display.slice(1)}`);
  const { x } = await connect(rig.display);
  expect(x.atoms.get("PRIMARY")).toBe(Atom.PRIMARY);
  await new Promise<void>((resolve) => x.fence(resolve));
});

test("a property of many requests, such as a huge title, arrives whole", async () => {
  const { x, errors } = await connect((await testRig()).display);
  const title = Buffer.alloc(3_000_001, "0123456");
  setProperty(x, x.screen.root, Atom.WM_NAME, Atom.STRING, title);
  expect(getProperty(x, x.screen.root, Atom.WM_NAME)?.data.equals(title)).toBe(true);
  expect(errors).toEqual([]);
});

test("replies and errors find their requests after more than 65,536 without a reply", async () => {
  const { x, errors } = await connect((await testRig()).display);
  const window = hiddenWindow(x, () => {});
  for (let count = 0; count < 140_000; count++) x.core.UnmapWindow(window.id);
  expect(x.call("GetGeometry", window.id)?.width).toBe(1);
  expect(x.check(() => x.core.MapWindow(window.id + 1))?.message).toBe("Bad window");
  expect(errors).toEqual([]);
});

test("freed ids are used again, but not at once, and the server takes them", async () => {
  const { x, errors } = await connect((await testRig()).display);
  const ids = Array.from({ length: 5000 }, () => {
    const window = hiddenWindow(x, () => {});
    window.destroy();
    return window.id;
  });
  x.sync();
  expect([new Set(ids.slice(0, 1025)).size, new Set(ids).size, errors]).toEqual([1025, 1025, []]);
});

test("ids stay within the server's mask", () => {
  const ids = new ResourceIds(0x100, 0b1100);
  expect([ids.allocate(), ids.allocate(), ids.allocate()]).toEqual([0x104, 0x108, 0x10c]);
  expect(() => ids.allocate()).toThrow("out of X resource ids");
  ids.free(0x108);
  expect(ids.allocate()).toBe(0x108);
});

// Xvfb cannot run without XKB, so the client is told that it is missing.
test("without XKB, keys come from the core mapping", async () => {
  const rig = await testRig();
  await rig.output(["setxkbmap", "de"]);
  const { x } = await connect(rig.display);
  vi.spyOn(x, "askExtension").mockReturnValue(() => undefined);
  const keyboard = new Keyboard(x);
  const { level3, numLock, meta } = keyboard.masks();
  const texts = [0, 1, 2, 4, level3].map((state) => keyboard.lookup(24, state).text);
  expect([keyboard.usesXkb, meta, ...texts]).toEqual([false, 8, "q", "Q", "Q", "\x11", "@"]);
  expect(keyboard.lookup(80, numLock).text).toBe("8");
});

test("the text area is limited in pixels and in cells, however it comes by its size", () => {
  const metrics = (side) => ({ cellWidth: side, cellHeight: side, border: 0, scrollbar: 0, scrollbarRight: false });
  expect(sizeOfCells(10000, 10000, metrics(16))).toEqual({ width: 32752, height: 2048 });
  expect(cellsIn({ width: 8192, height: 8192 }, metrics(1))).toEqual({ cols: 8192, rows: 256 });
  expect(cellsIn({ width: 7680, height: 4320 }, metrics(4))).toEqual({ cols: 1920, rows: 1080 });
});
