import type { Rig, TerminalWindow } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { describe, expect, test } from "vitest";

const cells = (term: TerminalWindow) => term.ask("\x1b[18t").then((reply) => reply.slice(4, -1));

async function hostWindow(rig: Rig) {
  const id = rig.x.client.AllocID() as number;
  rig.x.client.CreateWindow(id, rig.x.root, 30, 40, 500, 300);
  rig.x.client.MapWindow(id);
  await rig.x.box(id);
  return id;
}

describe("with no window manager", () => {
  test("geometry gives the size in cells, and the borders add to it", async () => {
    const rig = await testRig();
    const term = await rig.open({ flags: ["-geometry", "30x7+11+22", "-b", "5", "-w", "3", "-bd", "#ff0000"] });
    const cell = await term.cellBox([0, 0]);
    expect(await term.box()).toEqual({ x: 14, y: 25, width: 30 * cell.width + 10, height: 7 * cell.height + 10 });
    await expect.poll(async () => (await rig.picture()).color(12, 23)).toBe("ff0000");
  });

  test("negative offsets count from the far edges, and set the gravity", async () => {
    const rig = await testRig();
    const term = await rig.open({ flags: ["-geometry", "20x5-10-0", "-w", "2"] });
    const { x, y, width, height } = await term.box();
    expect([x + width, y + height]).toEqual([1280 - 12, 800 - 2]);
    const hints = await rig.output(["xprop", "-id", `${term.id}`, "WM_NORMAL_HINTS"]);
    expect(hints).toContain("window gravity: SouthEast");
    expect(hints).toContain("user specified location");
  });

  test("a size that is no multiple of the cell is kept", async () => {
    const rig = await testRig();
    const term = await rig.open();
    const cell = await term.cellBox([0, 0]);
    const size = { width: 41 * cell.width - 1, height: 11 * cell.height - 1 };
    await rig.xdotool("windowsize", term.id, size.width, size.height);
    await expect.poll(() => cells(term)).toBe("10;40");
    expect(await term.box()).toMatchObject(size);
  });

  test("a program's resize and move are in force for its next request", async () => {
    const term = await (await testRig()).open({ flags: ["-insecure"] });
    expect(await term.ask("\x1b[8;10;33t\x1b[18t\x1b[3;50;60t\x1b[13t")).toBe("\x1b[8;10;33t\x1b[3;50;60t");
  });

  test("maximizing fills the screen, and restoring brings the size back", async () => {
    const term = await (await testRig()).open({ flags: ["-geometry", "40x10+20+30", "-insecure"] });
    const before = await term.box();
    await term.feed("\x1b[9;1t");
    expect(await term.box()).toEqual({ x: 0, y: 0, width: 1280, height: 800 });
    await term.feed("\x1b[9;0t");
    expect(await term.box()).toEqual(before);
  });

  test("a new font or a scrollbar keeps the number of cells", async () => {
    const term = await (await testRig()).open({ flags: ["-geometry", "40x10", "-sbt", "12"] });
    await term.feed("\x1b]50;xft:DejaVu Sans Mono:pixelsize=24\x07");
    const cell = await term.cellBox([0, 0]);
    expect(cell.height).toBeGreaterThan(24);
    expect(await term.box()).toMatchObject({ width: 40 * cell.width, height: 10 * cell.height });
    await term.feed("\x1b[?30h");
    await expect.poll(async () => (await term.box()).width).toBe(40 * cell.width + 14);
    expect(await cells(term)).toBe("10;40");
  });

  test("a window too large for X is cut down to what it can address", async () => {
    const term = await (await testRig()).open({ flags: ["-geometry", "10000x2"] });
    const cell = await term.cellBox([0, 0]);
    expect(await cells(term)).toBe(`2;${Math.floor(32767 / cell.width)}`);
  });
});

describe("-embed", () => {
  test("fills its host, follows its own size, and leaves the host alive", async () => {
    const rig = await testRig();
    const host = await hostWindow(rig);
    const term = await rig.open({ bare: true, flags: ["-embed", `${host}`, "-b", "0", "+sb"] });
    expect(await rig.x.children(host)).toEqual([term.id]);
    expect(await term.box()).toEqual({ x: 30, y: 40, width: 500, height: 300 });
    const cell = await term.cellBox([0, 0]);
    await rig.xdotool("windowsize", term.id, 20 * cell.width, 5 * cell.height);
    await expect.poll(() => cells(term)).toBe("5;20");
    await term.program.stop("SIGTERM");
    await expect.poll(() => rig.x.children(host)).toEqual([]);
  });

  test("ends when its host is destroyed", async () => {
    const rig = await testRig();
    const host = await hostWindow(rig);
    const term = await rig.open({ flags: ["-embed", `0x${host.toString(16)}`] });
    rig.x.client.DestroyWindow(host);
    await term.program.exited;
    expect(term.stderr).toBe("urxvt: the window was destroyed by another program\n");
  });

  test("names a host that does not exist", async () => {
    const rig = await testRig();
    await expect(rig.open({ flags: ["-embed", "0x123456"] })).rejects.toThrow("-embed: there is no window 0x123456");
  });
});

describe("under openbox", () => {
  test("a negative offset puts the frame in the corner", async () => {
    const rig = await testRig({ windowManager: "openbox" });
    const term = await rig.open({ flags: ["-geometry", "20x5-0-0"] });
    const [, right, , bottom] = (await term.property("_NET_FRAME_EXTENTS")).split(", ").map(Number);
    const { x, y, width, height } = await term.box();
    expect([x + width + right, y + height + bottom]).toEqual([1280, 800]);
  });

  test("resizing, maximizing and iconifying go through the window manager", async () => {
    const rig = await testRig({ windowManager: "openbox" });
    const term = await rig.open({ flags: ["-insecure"] });
    await term.feed("\x1b[8;10;33t");
    await expect.poll(() => cells(term)).toBe("10;33");
    await term.feed("\x1b[9;1t");
    await expect.poll(async () => (await term.box()).width).toBe(1280);
    expect(await term.property("_NET_WM_STATE")).toContain("MAXIMIZED_VERT");
    await term.feed("\x1b[9;0t");
    await expect.poll(() => cells(term)).toBe("10;33");
    await term.feed("\x1b[2t");
    await expect.poll(() => term.isViewable()).toBe(false);
    await term.feed("\x1b[1t");
    await expect.poll(() => term.isViewable()).toBe(true);
  });

  test("a withdrawn window comes back where it was", async () => {
    const rig = await testRig({ windowManager: "openbox" });
    const hook = "on_osc_seq_perl(text) { self.window_action(text); return true; }";
    rig.write(".urxvt/ext/act.js", `export default (self) => ({ ${hook} });`);
    const term = await rig.open({ flags: ["-geometry", "30x5", "-pe", "act"] });
    const start = await term.box();
    await rig.xdotool("windowmove", term.id, 77, 99);
    await expect.poll(() => term.box()).not.toEqual(start);
    const moved = await term.box();
    await expect.poll(() => term.ask("\x1b[13t")).toBe(`\x1b[3;${moved.x};${moved.y}t`);
    await term.feed("\x1b]777;withdraw\x07");
    await expect.poll(() => rig.x.children()).toContain(term.id);
    await term.feed("\x1b]777;deiconify\x07");
    await expect.poll(() => term.isViewable()).toBe(true);
    expect(await term.box()).toEqual(moved);
  });
});

describe("under i3", () => {
  test("takes the tile's size, and keeps it through a new font and a program's wish", async () => {
    const rig = await testRig({ windowManager: "i3" });
    const term = await rig.open({ flags: ["-insecure"] });
    const tile = await term.box();
    const fitted = async () => {
      const cell = await term.cellBox([0, 0]);
      return `${Math.floor(tile.height / cell.height)};${Math.floor(tile.width / cell.width)}`;
    };
    expect(tile.width).toBeGreaterThan(1200);
    await expect.poll(() => cells(term)).toBe(await fitted());
    await term.feed("\x1b]50;xft:DejaVu Sans Mono:pixelsize=23\x07\x1b[8;5;20t");
    await expect.poll(() => cells(term)).toBe(await fitted());
    expect(await term.box()).toEqual(tile);
  });

  test("shrinks for a second window", async () => {
    const rig = await testRig({ windowManager: "i3" });
    const term = await rig.open();
    await rig.open();
    const [{ width, height }, cell] = [await term.box(), await term.cellBox([0, 0])];
    expect(width).toBeLessThan(641);
    await expect.poll(() => cells(term)).toBe(`${Math.floor(height / cell.height)};${Math.floor(width / cell.width)}`);
  });
});
