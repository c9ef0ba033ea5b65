import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Environment, ResourceEntry, ServerResources } from "@urxvt-ts/kernel";
import { ResourceReader } from "@urxvt-ts/xresources";
import type { Finding } from "./names.ts";

const XRDB_TIMEOUT_MS = 5000;

/** cpp squeezes blanks, and puts some around what a macro produces. */
const isSame = (one: string, other: string) => one.replace(/\s/g, "") === other.replace(/\s/g, "");

/** The files from which the server's resources are likely to come, which the server itself does not record. */
export class XrdbFiles {
  /** What is wrong in ~/.Xresources, which the terminal does not read once xrdb has run. */
  readonly findings: Finding[] = [];
  /** The server's resources after `xrdb -merge ~/.Xresources`, if there is such a file. */
  readonly merged: ServerResources | undefined;
  /** For each file, its entries as written and as xrdb would load them, by key. */
  private readonly files: { written: Map<string, ResourceEntry>; loaded?: Map<string, ResourceEntry> }[] = [];

  constructor(env: Environment, display: string, server: ServerResources) {
    const home = env.HOME;
    if (!home) return;
    const main = join(home, ".Xresources");
    for (const path of [main, ...otherFiles(home, env)]) {
      const reader = new ResourceReader(home, server.describe);
      if (!reader.readFile(path, { forXrdb: true })) continue;
      const written = byKey(reader);
      if (path !== main) {
        this.files.push({ written });
        continue;
      }
      this.findings.push(...reader.problems);
      const output = dryRun(path, env, display);
      if (!output) {
        this.files.push({ written });
        continue;
      }
      const dry = new ResourceReader(home);
      dry.readBytes(output, "xrdb");
      this.files.push({ written, loaded: byKey(dry) });
      this.merged = { ...server, global: Buffer.concat([server.global ?? Buffer.of(), Buffer.from("\n"), output]) };
    }
  }

  readonly locate = ({ key, value }: ResourceEntry): string | undefined => {
    const holds = (entries?: Map<string, ResourceEntry>) =>
      entries?.has(key) && isSame(entries.get(key)?.value ?? "", value);
    return this.files.find(({ written, loaded }) => holds(written) || holds(loaded))?.written.get(key)?.source;
  };

  /** The entries that cpp spoils: it cuts a value at `//`, and makes 1 of `linux`. */
  spoiled(isRead: (entry: ResourceEntry) => boolean): Finding[] {
    return this.files.flatMap(({ written, loaded }) =>
      [...written.values()].filter(isRead).flatMap(({ key, value, source }) => {
        const found = loaded?.get(key)?.value;
        if (!loaded || (found !== undefined && isSame(found, value))) return [];
        const fate = found === undefined ? "drops this line" : `turns this into "${found}"`;
        return { source, message: `${key}: xrdb's preprocessor ${fate}`, minor: true };
      }),
    );
  }
}

function byKey({ database }: ResourceReader): Map<string, ResourceEntry> {
  return new Map(Array.from(database.entries(), (entry) => [entry.key, entry]));
}

/** What xrdb would load. Undefined if it is not installed. */
function dryRun(path: string, env: Environment, display: string): Buffer | undefined {
  const options = { cwd: env.HOME, env: { ...env, DISPLAY: display }, timeout: XRDB_TIMEOUT_MS, maxBuffer: 16 << 20 };
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout } = spawnSync("xrdb", ["-n", "-quiet", path], options);
  return status === 0 ? stdout : undefined;
}

/** Those that session scripts commonly load. */
function otherFiles(home: string, env: Environment): string[] {
  const config = env.XDG_CONFIG_HOME || join(home, ".config");
  const inFolder = (folder: string) => {
    try {
      return readdirSync(folder).map((name) => join(folder, name));
    } catch {
      return [];
    }
  };
  const named = ["", "X11", "x11", "xorg"].flatMap((folder) =>
    ["Xresources", "xresources", ".Xresources"].map((name) => join(config, folder, name)),
  );
  return [
    join(home, ".Xdefaults"),
    ...named.filter((path) => existsSync(path)),
    ...inFolder(join(home, ".Xresources.d")),
    "/etc/X11/Xresources",
    ...inFolder("/etc/X11/Xresources"),
  ];
}
