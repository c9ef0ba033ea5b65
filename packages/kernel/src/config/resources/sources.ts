import { hostname } from "node:os";
import { resolve } from "node:path";
import type { Environment } from "../../display/index.ts";
import { ResourceReader } from "./reader.ts";

/** The RESOURCE_MANAGER and SCREEN_RESOURCES properties. */
export interface ServerResources {
  global?: Uint8Array;
  screen?: Uint8Array;
}

/** Reads every source of resources, weakest first. */
export function readResources(env: Environment, server: ServerResources, lines: readonly string[]): ResourceReader {
  const home = env.HOME ? resolve(env.HOME) : undefined;
  const reader = new ResourceReader(home);
  const readFromHome = (name: string) => home && reader.readFile(resolve(home, name));

  if (env.XAPPLRESDIR) reader.readFile(resolve(env.XAPPLRESDIR, "URxvt"));
  readFromHome(".Xdefaults");
  if (server.global?.length) reader.readBytes(server.global, "RESOURCE_MANAGER");
  else readFromHome(".Xresources");
  if (server.screen?.length) reader.readBytes(server.screen, "SCREEN_RESOURCES");
  if (!env.XENVIRONMENT || !reader.readFile(resolve(env.XENVIRONMENT))) readFromHome(`.Xdefaults-${hostname()}`);
  for (const line of lines.flatMap((text) => text.replaceAll("\\\n", "").split("\n"))) {
    if (!/^\s*(!|$)/.test(line)) reader.readLine(line, "-xrm");
  }
  return reader;
}
