import { hostname } from "node:os";
import { resolve } from "node:path";
import type { ServerDescription } from "../preprocessor/symbols.ts";
import { type Locator, ResourceReader } from "./reader.ts";

/** The RESOURCE_MANAGER and SCREEN_RESOURCES properties. */
export interface ServerResources {
  global?: Uint8Array;
  screen?: Uint8Array;
  /** Called only if a file uses one of xrdb's symbols. */
  describe?: () => ServerDescription;
  /** The server does not know where xrdb got an entry from; this may. */
  locate?: Locator;
}

export interface ResourceSources {
  /** The application's class, which names its file in $XAPPLRESDIR. */
  className: string;
  env: Readonly<Record<string, string | undefined>>;
  server?: ServerResources;
  /** The arguments of `-xrm`. */
  lines?: readonly string[];
}

/** Reads every source of resources, weakest first. */
export function readResources({ className, env, server = {}, lines = [] }: ResourceSources): ResourceReader {
  const home = env.HOME ? resolve(env.HOME) : undefined;
  const reader = new ResourceReader(home, server.describe);
  const readFromHome = (name: string) => home && reader.readFile(resolve(home, name));

  if (env.XAPPLRESDIR) reader.readFile(resolve(env.XAPPLRESDIR, className));
  readFromHome(".Xdefaults");
  if (server.global?.length) reader.readBytes(server.global, "RESOURCE_MANAGER", server.locate);
  else if (home) reader.readFile(resolve(home, ".Xresources"), { forXrdb: true });
  if (server.screen?.length) reader.readBytes(server.screen, "SCREEN_RESOURCES", server.locate);
  if (!env.XENVIRONMENT || !reader.readFile(resolve(env.XENVIRONMENT))) readFromHome(`.Xdefaults-${hostname()}`);
  for (const line of lines.flatMap((text) => text.replaceAll("\\\n", "").split("\n"))) {
    if (!/^\s*(!|$)/.test(line)) reader.readLine(line, "-xrm");
  }
  return reader;
}
