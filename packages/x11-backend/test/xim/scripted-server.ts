import { Session } from "../../src/xim/session.ts";
import { encodeMessage, longs, padded, Reader, shorts } from "../../src/xim/wire.ts";

export const CONTEXT = shorts(1, 1);
const IC_ATTRIBUTES = `inputStyle clientWindow focusWindow preeditAttributes statusAttributes area spotLocation
  fontSet foreground background lineSpace`.split(/\s+/);
export const SITE = {
  window: 7,
  width: 800,
  height: 480,
  lineHeight: 20,
  spot: [30, 56] as [number, number],
  foreground: 0,
  background: 1,
  fontSet: "fixed",
};

export const string = (bytes: Buffer) => Buffer.concat([shorts(bytes.length), bytes]);

/** All that a server says, in order, to bring a client to a working input context that forwards key presses. */
export function handshake(styles: number[]): Buffer[] {
  const list = (names: string[]) =>
    Buffer.concat(names.map((name, id) => padded(shorts(id, 0), string(Buffer.from(name)))));
  const [im, ic] = [list(["queryInputStyle"]), list(IC_ATTRIBUTES)];
  const offer = Buffer.concat([shorts(styles.length, 0), longs(...styles)]);
  return [
    encodeMessage(2, shorts(1, 0)),
    encodeMessage(31, shorts(1, im.length), im, shorts(ic.length, 0), ic),
    encodeMessage(39, shorts(1, 0, 1, 0)),
    encodeMessage(45, shorts(1, offer.length + 4, 0, offer.length), offer),
    encodeMessage(51, CONTEXT),
    encodeMessage(37, CONTEXT, longs(1, 1)),
  ];
}

export function attributesOf(data: Buffer): Record<string, Buffer> {
  return Object.fromEntries(new Reader(data).list(data.length, (item) => [IC_ATTRIBUTES[item.short()], item.string()]));
}

/** A session whose every deed is noted in `calls`, and whose messages are in `sent`. */
export function openSession(preeditType: string) {
  const sent: Buffer[] = [];
  const calls: [name: string, ...values: unknown[]][] = [];
  const note =
    (name: string) =>
    (...values: unknown[]) =>
      void calls.push([name, ...values]);
  const session = new Session({
    locale: "ja_JP.UTF-8",
    preeditType,
    site: () => SITE,
    send: (message) => sent.push(message),
    ready: note("ready"),
    keyHandled: note("keyHandled"),
    keyReturned: note("keyReturned"),
    commit: note("commit"),
    preedit: note("preedit"),
    failed: note("failed"),
  });
  session.start();
  return { session, sent, calls };
}
