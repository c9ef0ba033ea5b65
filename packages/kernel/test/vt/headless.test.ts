import { readFileSync } from "node:fs";
import { transform } from "sucrase";
import { expect, test } from "vitest";
import * as kernel from "../../src/index.ts";

test("the README's example prints what its comments say", () => {
  const readme = readFileSync(new URL("../../README.md", import.meta.url), "utf8");
  const example = /```ts\n(.*?)```/s.exec(readme)[1];
  const printed = [];
  const { code } = transform(example, { transforms: ["typescript", "imports"] });
  new Function("require", "console", code)(() => kernel, { log: (...words) => printed.push(words.join(" ")) });
  expect(printed).toHaveLength(3);
  expect(printed).toEqual(example.match(/(?<=; \/\/ ).*/g));
});

test("a headless emulator takes flags, and reports its size after a resize", () => {
  const replies = [];
  const host = { reply: (text) => replies.push(text) };
  const emulator = kernel.headlessEmulator({ cols: 10, rows: 2, flags: ["-sl", "1"], host });
  emulator.write(Buffer.from("a\r\nb\r\nc\r\nd"));
  expect(emulator.screen.topRow).toBe(-1);
  emulator.resize(20, 5);
  emulator.write(Buffer.from("\x1b[18t\x1b[14t"));
  expect(replies).toEqual(["\x1b[8;5;20t", "\x1b[4;100;200t"]);
});
