import { execFileSync } from "node:child_process";
import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { apc, BLUE, GREEN, open, pixel, RED } from "./open.ts";

const RGBA = Buffer.from(RED + BLUE, "hex");
const PNG = await sharp(RGBA, { raw: { width: 2, height: 1, channels: 4 } })
  .png()
  .toBuffer();

test.each([
  ["RGB", "f=24,s=2,v=1", Buffer.from("ff00000000ff", "hex")],
  ["RGBA", "s=2,v=1", RGBA],
  ["compressed RGBA", "s=2,v=1,o=z", deflateSync(RGBA)],
  ["PNG", "f=100", PNG],
  ["compressed PNG", `f=100,o=z,S=${PNG.length}`, deflateSync(PNG)],
])("%s is shown, whole and in chunks that each have padding", async (_, keys, data) => {
  const { t, send } = await open();
  const chunks = [apc(`a=T,i=2,m=1,${keys}`), ...Array.from(data, (byte) => apc("m=1", Buffer.of(byte))), apc("m=0")];
  expect(await send(apc(`a=T,i=1,${keys}`, data), ...chunks)).toEqual(["i=1;OK", "i=2;OK"]);
  expect([0, 1, 10, 11].map((x) => t.pictureColor(x, 0))).toEqual([RED, BLUE, RED, BLUE]);
});

test.each([
  [pixel("a=q,i=31") + apc("a=p,i=31"), ["i=31;OK", "i=31;ENOENT"]],
  [pixel("a=T"), []],
  [pixel("i=1,q=1") + apc("a=p,i=2,q=1") + apc("a=p,i=2,q=2"), ["i=2;ENOENT"]],
  [pixel("I=13") + apc("a=p,I=13,p=4"), ["i=1,I=13;OK", "i=1,I=13,p=4;OK"]],
  [pixel("i=4294967295"), ["i=4294967295;OK"]],
  [pixel("i=1,I=2"), ["i=1,I=2;EINVAL"]],
  [pixel("i=1,z=x") + pixel("i=1,f=8") + pixel("i=1,t=x") + apc("i=1,a=X") + apc("i=1"), Array(5).fill("i=1;EINVAL")],
  [pixel("i=1,N=1,K=7"), ["i=1;OK"]],
  [pixel("i=1") + apc("i=1,s=2,v=2", RED) + apc("a=p,i=1"), ["i=1;OK", "i=1;ENODATA", "i=1;ENOENT"]],
  [apc("i=1,s=9000,v=9000,m=1", RED) + apc("m=0"), ["i=1;EFBIG"]],
  [pixel("i=1,o=z") + apc("i=2,f=100", PNG.subarray(0, 40)), ["i=1;EINVAL", "i=2;EBADPNG"]],
  ["\x1b_Gi=1;OK\x1b\\\x1b_Gi=1;ENOENT:no\x1b\\", []],
])("%j is answered with %j", async (output, answers) => {
  const { t, send } = await open();
  expect([await send(output), t.warnings]).toEqual([answers, []]);
});

test("the answer to a query comes before that of a later DA", async () => {
  const { t } = await open();
  await t.outputAndWait(`${apc("a=q,i=1,f=100", PNG)}\x1b[c`);
  expect(t.sent()).toBe("\x1b_Gi=1;OK\x1b\\\x1b[?1;2c");
});

test("a query is answered once the program has set its tty to raw mode", async () => {
  const { t } = await open();
  t.pty.canonical = true;
  t.output(pixel("a=q,i=1"));
  await new Promise(process.nextTick);
  expect(t.sent()).toBe("");
  t.pty.canonical = false;
  t.advance(2);
  expect(await t.until(() => t.sent())).toContain("i=1;OK");
});

test("chunks may repeat their keys, and an upload that was broken off spoils no other", async () => {
  const { send, colorIn } = await open();
  const keys = "a=T,i=1,s=1,v=1,c=1,r=1";
  const brokenOff = apc(`${keys},m=1`, "11") + apc("m=1", "22");
  expect(await send(brokenOff, apc(`${keys},m=1`, "00ff"), apc(`${keys},m=0`, "00ff"))).toEqual(["i=1;OK"]);
  expect(colorIn(0, 0)).toBe(GREEN);
  expect(await send(brokenOff, apc("a=d"), pixel("q=2,i=2"), apc("a=p,i=2"))).toEqual(["i=2;OK"]);
});

test("decompression stops at what the image can hold", async () => {
  const bomb = deflateSync(Buffer.alloc(70 << 20), { level: 1 });
  expect(await (await open()).send(apc("i=1,s=1,v=1,o=z", bomb), apc("i=2,f=100,o=z", bomb))).toEqual([
    "i=1;OK",
    "i=2;EFBIG",
  ]);
});

test("by default every name gets the same answer, and no file is touched", async () => {
  const { t } = await open();
  const path = `${t.home}/tty-graphics-protocol.png`;
  writeFileSync(path, PNG);
  const asks = [..."fts"].flatMap((medium) =>
    [path, "/absent"].map((name) => apc(`a=T,i=1,f=100,t=${medium}`, Buffer.from(name))),
  );
  await t.outputAndWait(asks.join(""));
  expect(t.sent()).toBe("\x1b_Gi=1;EBADF:the file cannot be read; send the bytes\x1b\\".repeat(6));
  expect([t.pictures(), existsSync(path)]).toEqual([[], true]);
});

test("imageFiles allows regular files and shared memory, and only marked temporary files are deleted", async () => {
  const { t, send } = await open({ imageFiles: true });
  const ask = async (keys, name) => (await send(apc(`a=T,i=1,s=1,v=1,${keys}`, Buffer.from(name))))[0].slice(4);
  const [plain, marked, link, pipe] = ["a", "tty-graphics-protocol-a", "tty-graphics-protocol-b", "p"].map(
    (name) => `${t.home}/${name}`,
  );
  const memory = `/urxvt-ts-test-${process.pid}`;
  onTestFinished(() => rmSync(`/dev/shm${memory}`, { force: true }));
  for (const path of [plain, marked, `/dev/shm${memory}`]) writeFileSync(path, RGBA);
  symlinkSync(plain, link);
  execFileSync("mkfifo", [pipe]);

  expect([await ask("t=f,O=4,S=4", marked), t.pictureColor(0, 0), existsSync(marked)]).toEqual(["OK", BLUE, true]);
  for (const path of [plain, marked, link]) expect(await ask("t=t", path)).toBe("OK");
  expect(await ask("t=s", memory)).toBe("OK");
  expect([plain, marked, `/dev/shm${memory}`].map(existsSync)).toEqual([true, false, false]);
  for (const path of [pipe, t.home, "a", `${t.home}/absent`, "/dev/null"]) expect(await ask("t=f", path)).toBe("EBADF");
  expect(await ask("t=s", `../..${plain}`)).toBe("EBADF");
});
