import { expect, test } from "vitest";
import { encodeMessage, longs, Request, shorts } from "../../src/xim/wire.ts";
import { attributesOf, CONTEXT, handshake, openSession, string } from "./scripted-server.ts";

const Style = { over: 0x404, off: 0x101, root: 0x408, on: 0x402 };

function connect(preeditType: string, styles = Object.values(Style)) {
  const opened = openSession(preeditType);
  for (const message of handshake(styles)) opened.session.receive(message);
  const created = opened.sent.find(([opcode]) => opcode === Request.createIc);
  return { ...opened, attributes: created ? attributesOf(created.subarray(8)) : {} };
}

test.each([
  ["", Style.over],
  ["OffTheSpot", Style.off],
  ["banana, root", Style.root],
  ["OnTheSpot,Root", Style.on],
])("preeditType %j asks for the style %i", (preeditType, style) => {
  expect(connect(preeditType).attributes.inputStyle).toEqual(longs(style));
});

// None of uim, Fcitx and IBus offers this style.
test("off the spot, status and preedit share the last row", () => {
  const { preeditAttributes, statusAttributes } = connect("OffTheSpot").attributes;
  expect(attributesOf(statusAttributes).area).toEqual(shorts(0, 460, 100, 20));
  expect(attributesOf(preeditAttributes).area).toEqual(shorts(100, 460, 700, 20));
});

test("over the spot, the server learns the cursor's place, the font set and the locale", () => {
  const { attributes, sent } = connect("OverTheSpot");
  const { spotLocation, fontSet } = attributesOf(attributes.preeditAttributes);
  expect([spotLocation, fontSet]).toEqual([shorts(30, 56), string(Buffer.from("fixed"))]);
  expect(sent[1].toString("latin1", 5, 5 + sent[1][4])).toBe("ja_JP");
});

test("a server with only the style that needs an extension is turned down", () => {
  expect(connect("", [Style.on]).calls).toEqual([["failed", "it offers no usable preedit style"]]);
});

test("committed text may come in a legacy character set", () => {
  const { session, calls } = connect("");
  session.receive(encodeMessage(63, CONTEXT, shorts(2), string(Buffer.from("\x1b$(BF|K\\\x1b(B!", "latin1"))));
  expect(calls.at(-1)).toEqual(["commit", "日本!"]);
});

test("a server with trigger keys hears of no others until it is switched on", () => {
  const { session, sent } = connect("");
  session.receive(encodeMessage(37, CONTEXT, longs(0, 0)));
  session.receive(encodeMessage(34, shorts(1, 0), longs(12, 0x20, 4, 4, 0)));
  const press = (state: number) => session.offer(Buffer.concat([Buffer.of(2), Buffer.alloc(27), longs(state)]), 0x20);
  expect([press(0), press(4), sent.at(-1)?.[0]]).toEqual([false, true, Request.triggerNotify]);
});
