import { closeSync, fstatSync, readFileSync, writeSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { BOLD, CellRow, headlessEmulator, TRUE_COLOR } from "@urxvt-ts/kernel";
import { createMemoryFile } from "@urxvt-ts/libc";
import { expect, onTestFinished, test } from "vitest";
import { EmulatorSnapshots } from "../../src/keep/snapshot/emulator-snapshots.ts";
import { Store } from "../../src/keep/store/store.ts";
import { lines } from "./keep-rig.ts";

const NOTHING_ELSE = { settings: [], extensions: [] };

function memoryFile(bytes = Buffer.alloc(0)): number {
  const fd = createMemoryFile("test");
  onTestFinished(() => closeSync(fd));
  writeSync(fd, bytes);
  return fd;
}

/** An emulator with what the file holds. */
function open(fd: number) {
  const emulator = headlessEmulator({ cols: 40, rows: 5, flags: ["-sl", "50000"] });
  const [store, snapshots] = [new Store(fd), new EmulatorSnapshots(emulator)];
  store.restorePicture(snapshots);
  /** Gives the number of blocks of history that had to be written. */
  const save = () => {
    let blocks = 0;
    store.saveHistory(snapshots, () => ++blocks > 0);
    store.saveState(NOTHING_ELSE, snapshots, snapshots.live());
    return blocks;
  };
  const write = (text: string) => emulator.write(Buffer.from(text));
  return { emulator, screen: emulator.screen, store, snapshots, save, write };
}

test("a snapshot of version 1 is read", () => {
  const sample = gunzipSync(readFileSync(new URL("snapshot-v1.gz", import.meta.url)));
  const { emulator, screen, store, write } = open(memoryFile(sample));
  expect(store.launch).toEqual({ argv: ["urxvt", "-e", "vim"], env: { DISPLAY: ":0" }, cwd: "/" });
  expect(store.state).toMatchObject({ extensions: [["kuake", '"shown"']], looks: { title: "sample" } });
  expect([screen.cols, screen.rows, screen.alternate, screen.lineText(0)]).toEqual([30, 4, true, "editor"]);
  expect(emulator.modes).toMatchObject({ applicationCursor: true, mouseTracking: "button" });
  write("49l");
  expect([screen.topRow, screen.lineText(-100), screen.lineText(2)]).toEqual([-100, "line 0", "$ ls"]);
  for (const row of [-1, 1]) {
    const cells = new CellRow(30);
    screen.readRow(row, cells);
    expect([screen.lineText(row), screen.linkAt(row, 9)?.uri]).toEqual(["bold 中e\u0301😀link", undefined]);
    expect([cells.attributes[0], cells.foreground[0]]).toEqual([BOLD, TRUE_COLOR | 0x010203]);
    expect(screen.linkAt(row, 10)?.uri).toBe("https://example.org/");
  }
  expect(screen.marksAt(2)).toEqual([{ kind: "prompt", col: 0 }]);
});

test("history is written once, also across a restore, and what has expired is freed", () => {
  const fd = memoryFile();
  const first = open(fd);
  first.write(lines(50_000));
  expect(first.save()).toBeGreaterThan(5);
  first.write("more\r\n");
  expect(first.save()).toBe(1);
  const { blocks } = fstatSync(fd);

  const second = open(fd);
  expect(second.save()).toBe(0);
  second.write(lines(200_000));
  second.save();
  expect(fstatSync(fd).blocks).toBeLessThan(blocks * 1.5);
  second.write("\x1b[3J");
  second.save();
  expect(readFileSync(`/proc/self/fd/${fd}`).includes("line 19000")).toBe(false);
});

test("a writer that is cut off leaves the last snapshot whole", () => {
  const fd = memoryFile();
  const first = open(fd);
  first.write(lines(30_000));
  first.save();
  first.write(lines(60_000, "newer"));
  first.store.saveHistory(first.snapshots, () => true);
  const { screen } = open(fd);
  expect([screen.lineText(screen.topRow), screen.lineText(3)]).toEqual(["line 0", "line 29999"]);
});

test("a damaged block of history costs only its own rows", () => {
  const fd = memoryFile();
  const first = open(fd);
  first.write(lines(30_000));
  first.save();
  writeSync(fd, "X", readFileSync(`/proc/self/fd/${fd}`).indexOf("line 15000"));
  const { screen } = open(fd);
  expect([screen.lineText(screen.topRow), screen.lineText(3)]).toEqual(["line 0", "line 29999"]);
  expect(screen.topRow).toBeGreaterThan(first.screen.topRow);
});

test("an unfinished sequence is dropped if its end may have been lost", () => {
  const fd = memoryFile();
  const first = open(fd);
  first.write("\x1b]2;a tit");
  first.save();
  first.store.file.stale = true;
  const { write, screen } = open(fd);
  write("text");
  expect(screen.lineText(0)).toBe("text");
});
