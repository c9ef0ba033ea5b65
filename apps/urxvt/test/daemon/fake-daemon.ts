import { mkdtempSync, rmSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { tmpdir } from "node:os";
import type { Launch } from "@urxvt-ts/kernel";
import { onTestFinished, vi } from "vitest";
import { claimSocket } from "../../src/daemon/listening-socket.ts";
import { Server } from "../../src/daemon/server.ts";
import { encode } from "../../src/ipc/wire.ts";

export const SUCCESS = encode(["END", 1]);
export const PLAIN_REQUEST = encode(["NEW", "ARG", "urxvt", "END"]);

export function temporaryFolder(): string {
  const folder = mkdtempSync(`${tmpdir()}/urxvtd-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The real server on a real socket, with a function in the place of the terminals. */
export function fakeDaemon(onOpen: (launch: Launch) => void = () => {}, timeoutMs?: number) {
  const path = `${temporaryFolder()}/socket`;
  const actions = { open: vi.fn(async (launch: Launch) => onOpen(launch)), quit: vi.fn(), log: vi.fn() };
  const server = new Server(claimSocket(path).fd, actions, timeoutMs);
  onTestFinished(() => server.close());
  return { path, ...actions };
}

/** A connection, and all that the daemon sends on it until it closes. */
export function dial(path: string): { socket: Socket; reply: Promise<Buffer> } {
  const socket = connect(path);
  const chunks: Buffer[] = [];
  socket.on("data", (chunk) => chunks.push(chunk)).on("error", () => {});
  return { socket, reply: new Promise((resolve) => socket.on("close", () => resolve(Buffer.concat(chunks)))) };
}

export function exchange(path: string, bytes: Uint8Array): Promise<Buffer> {
  const { socket, reply } = dial(path);
  socket.end(bytes);
  return reply;
}
