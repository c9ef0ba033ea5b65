import { readFileSync } from "node:fs";
import { homedir, hostname } from "node:os";
import type { Environment } from "@urxvt-ts/kernel";

const Family = { internet: 0, internet6: 6, local: 256, wild: 0xffff } as const;
const SCHEME = "MIT-MAGIC-COOKIE-1";

interface Entry {
  family: number;
  address: Buffer;
  display: string;
  scheme: string;
  secret: Buffer;
}

/**
 * The cookie for a display, from the Xauthority file that `env` names. The `x11` package would consult this process's
 * environment, which in the daemon is not the window's. `peer` is the server's IP address, if it is reached by TCP.
 */
export function findCookie(env: Environment, display: number, peer?: string): { name: string; data: string } {
  const address = peer?.replace(/^::ffff:(?=\d+\.)/, "");
  for (const entry of readEntries(env)) {
    const sameDisplay = entry.display === "" || entry.display === String(display);
    if (entry.scheme === SCHEME && sameDisplay && isFor(entry, address)) {
      return { name: SCHEME, data: entry.secret.toString("latin1") };
    }
  }
  return { name: "", data: "" };
}

function isFor({ family, address }: Entry, peer: string | undefined): boolean {
  if (family === Family.wild) return true;
  // As in Xlib, loopback counts as local: that is how ssh files the cookie of a forwarded display.
  if (peer === undefined || peer === "127.0.0.1" || peer === "::1") {
    return family === Family.local && address.toString() === hostname();
  }
  if (family === Family.internet) return address.join(".") === peer;
  if (family !== Family.internet6 || address.length !== 16) return false;
  const groups = address.toString("hex").replace(/.{4}(?!$)/g, "$&:");
  const { SocketAddress } = process.getBuiltinModule("node:net");
  return new SocketAddress({ address: groups, family: "ipv6" }).address === peer;
}

function readEntries(env: Environment): Entry[] {
  let file: Buffer;
  try {
    file = readFileSync(env.XAUTHORITY || `${env.HOME ?? homedir()}/.Xauthority`);
  } catch {
    return [];
  }
  const entries: Entry[] = [];
  for (let at = 0; at + 2 <= file.length; ) {
    const family = file.readUInt16BE(at);
    at += 2;
    const fields: Buffer[] = [];
    while (fields.length < 4 && at + 2 <= file.length) {
      const end = at + 2 + file.readUInt16BE(at);
      fields.push(file.subarray(at + 2, end));
      at = end;
    }
    if (fields.length < 4 || at > file.length) break;
    const [address, display, scheme, secret] = fields;
    entries.push({ family, address, display: display.toString(), scheme: scheme.toString(), secret });
  }
  return entries;
}
