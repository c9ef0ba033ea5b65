import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "bell-command": extension }, ...options });

test("each bell runs the command", async () => {
  const t = await open({ resources: { "bell-command": "notify-send ding" } });
  t.output("\x07x\x07");
  expect(t.launched).toEqual(Array(2).fill(["/bin/sh", "-c", "notify-send ding"]));
});

test("a flood of bells runs it ten times a second", async () => {
  const t = await open({ resources: { "bell-command": "true" } });
  t.output("\x07".repeat(500));
  t.advance(1000);
  t.output("\x07");
  expect(t.launched).toHaveLength(11);
});
