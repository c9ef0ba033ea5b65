import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "overlay-osc": extension }, ...options });

const osc = (payload) => `\x1b]777;overlay;${payload}\x07`;

test("a box replaces the one with its ID, and goes when its time is up", async () => {
  const t = await open();
  t.output(osc("simple;a;1;0;0;t;first") + osc("simple;a;2;0;0;t;x;y"));
  t.advance(1500);
  expect(t.overlays()).toEqual(["x;y"]);
  t.advance(600);
  expect(t.overlays()).toEqual([]);
});

test("hex holds several lines; an empty timeout is permanent; destroy removes", async () => {
  const t = await open();
  t.output(
    osc(`simple;a;1;0;0;h;${Buffer.from("ü\n\x1btwo").toString("hex")}`) + osc("timeout;a;") + osc("timeout;b;1"),
  );
  t.advance(60_000);
  expect(t.overlays()).toEqual(["ü\n·two"]);
  t.output(osc("destroy;a"));
  expect([t.overlays(), t.warnings]).toEqual([[], []]);
});

test("output cannot pile up boxes", async () => {
  const t = await open();
  t.output(Array.from({ length: 200 }, (_, id) => osc(`simple;${id};;0;0;t;${id}`)).join(""));
  expect([t.overlays().length, t.overlays().at(-1)]).toEqual([64, "199"]);
});
