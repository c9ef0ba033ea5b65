import { settingsFromFlags } from "@urxvt-ts/kernel";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Atom } from "../../src/connection/atoms.ts";
import { EventType } from "../../src/connection/events.ts";
import { hiddenWindow } from "../../src/connection/hidden-window.ts";
import { clientMessage, PropertyMode } from "../../src/connection/properties.ts";
import { InputMethod } from "../../src/xim/input-method.ts";
import { encodeMessage, longs, padded, shorts } from "../../src/xim/wire.ts";
import { connect } from "../studio.ts";
import { CONTEXT, handshake, openSession, SITE, string } from "./scripted-server.ts";

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const options = (numRuns: number) =>
  seconds ? { seed, numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: seconds * 1000 } : { seed, numRuns };
const timeout = 60_000 + seconds * 1000;

const HANDSHAKE = handshake([0x404, 0x402, 0x101]);
const keyPress = (keycode: number) => Buffer.concat([Buffer.of(EventType.KeyPress, keycode)], 32);

const bytes = fc.uint8Array({ maxLength: 60 }).map((array) => Buffer.from(array));
const designator = fc.constantFrom(
  "\x1b$(B",
  "\x1b$)D",
  "\x1b-L",
  "\x1b%G",
  "\x1b%/1\x80\x8akoi8-r\x02",
  "\x1b",
  "\x9b",
);
const text = fc
  .array(fc.tuple(designator, bytes), { maxLength: 3 })
  .map((runs) => string(Buffer.concat(runs.flatMap(([start, run]) => [Buffer.from(start, "latin1"), run]))));
const words = (count: number) =>
  fc.array(fc.integer(), { minLength: count, maxLength: count }).map((it) => longs(...it));
const wellFormed = fc.oneof(
  fc.constantFrom(...HANDSHAKE, ...[36, 55, 61, 62, 73, 78].map((opcode) => encodeMessage(opcode, CONTEXT))),
  fc.tuple(fc.constantFrom(20, 34, 37, 76), words(3)).map(([opcode, body]) => encodeMessage(opcode, CONTEXT, body)),
  fc.tuple(fc.nat(7), text).map(([flags, it]) => encodeMessage(63, CONTEXT, shorts(flags), it)),
  fc.tuple(words(4), text).map(([head, it]) => encodeMessage(75, CONTEXT, head, padded(it), shorts(4, 0), longs(2))),
  fc.nat(255).map((keycode) => encodeMessage(60, CONTEXT, shorts(1, 0), keyPress(keycode))),
);
const damaged = fc.tuple(wellFormed, fc.nat(), fc.nat(255)).map(([original, at, byte]) => {
  const copy = Buffer.from(original);
  copy[at % copy.length] = byte;
  return copy;
});
const message = fc.oneof({ weight: 12, arbitrary: wellFormed }, { weight: 3, arbitrary: damaged }, bytes);
const conversation = fc
  .tuple(fc.constantFrom(0, 1, 2, 3, 4, 6, 6, 6, 6), fc.array(message, { maxLength: 12 }))
  .map(([proper, rest]) => [...HANDSHAKE.slice(0, proper), ...rest]);

test("whatever a server says, our messages are well formed, and a failure is final", { timeout }, () => {
  const property = fc.property(conversation, fc.constantFrom("", "OnTheSpot", "OffTheSpot"), (messages, style) => {
    const { session, sent, calls } = openSession(style);
    for (const each of messages) {
      session.receive(each);
      session.offer(keyPress(38), 0x61);
      session.updatePlacement();
    }
    expect(sent.filter((each) => each.length !== 4 + 4 * each.readUInt16LE(2))).toEqual([]);
    expect([-1, calls.length - 1]).toContain(calls.findIndex(([name]) => name === "failed"));
  });
  fc.assert(property, options(1000));
});

test("whatever a server sends through X, keys arrive in order once it is gone", { timeout }, async () => {
  const { display } = await testRig();
  const [client, server] = [await connect(display), await connect(display)];
  const atom = (name: string) => server.x.atoms.get(name);
  const settle = async () => {
    for (const { x } of [client, server, client]) await new Promise<void>((resolve) => x.fence(resolve));
  };
  const settings = settingsFromFlags(["-im", "fuzz", "-pt", "OnTheSpot"]);
  const request = { settings, env: {}, warn() {}, listener: { textInput() {}, preedit() {} } };

  const property = fc.asyncProperty(conversation, fc.nat(2), fc.nat(2), async (messages, major, minor) => {
    let peer = 0;
    const post = (type: string, data: Buffer | number[]) =>
      server.x.core.SendEvent(peer, 0, 0, clientMessage(peer, atom(type), data));
    const window = hiddenWindow(server.x, (event) => {
      if (event.type !== EventType.ClientMessage || event.message_type !== atom("_XIM_XCONNECT")) return;
      peer = event.l0;
      post("_XIM_XCONNECT", [window.id, major, minor]);
    });
    server.x.core.SetSelectionOwner(window.id, atom("@server=fuzz"), 0);
    server.x.sync();
    const method = new InputMethod(client.x, request as never, { site: () => SITE, keyEvent() {} });
    method.setFocus(true);
    await settle();

    const delivered: number[] = [];
    const type = (key: number) =>
      method.filter({ packet: keyPress(key), keysym: key, deliver: () => delivered.push(key) });
    for (const [index, each] of messages.entries()) {
      if (index % 2) {
        server.x.core.ChangeProperty(PropertyMode.append, peer, atom("_server"), Atom.STRING, 8, each);
        post("_XIM_PROTOCOL", [each.length, atom("_server")]);
      } else {
        for (let at = 0; at < each.length; at += 20) {
          post(at + 20 < each.length ? "_XIM_MOREDATA" : "_XIM_PROTOCOL", each.subarray(at, at + 20));
        }
      }
      await settle();
      type(10 + index);
    }
    window.destroy();
    await settle();
    type(100);
    method.dispose();
    expect(delivered.at(-1)).toBe(100);
    expect(delivered).toEqual([...delivered].sort((one, other) => one - other));
    // The server may refuse requests about windows that have just gone; anything else is a handler that threw.
    expect(client.errors.splice(0).filter((error) => !("seq" in (error as object)))).toEqual([]);
  });
  await fc.assert(property, options(100));
});
