import { accessSync, constants, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Extension } from "@urxvt-ts/api";
import { firstResource } from "../config/resources.ts";

const OPENERS = ["xdg-open", "sensible-browser", "x-www-browser"];
const GROUP = /\$(?:(\d+)|\{(\d+)\}|&)/g;

/** The launcher that the user has set: the extension's own, else the common one in either spelling. */
export function urlLauncher(self: Extension): string | undefined {
  return firstResource(self, "%.launcher", "url-launcher", "urlLauncher");
}

/** What a menu can call a launcher. */
export function launcherName(self: Extension, launcher: string | undefined): string {
  return launcher ?? findOpener(self) ?? OPENERS[0];
}

/**
 * Starts a launcher on untrusted text, with no shell. `groups` is the text, then any capture groups: they fill `$0`,
 * `$1`, `${1}` and `$&`, and a launcher with none of these gets the text as its last argument. If the launcher is unset
 * or not installed, the desktop's opener is used.
 */
export function launch(self: Extension, launcher: string | undefined, groups: readonly (string | undefined)[]): void {
  const home = self.env.HOME ?? "";
  const written = launcher?.replace(/^(?:~|\$HOME)(?=\/)/, () => home) ?? "";
  const [program, ...words] = isInstalled(self, written) ? [written] : written.split(/\s+/);
  const usesGroups = written.search(GROUP) >= 0;
  if (program.search(GROUP) >= 0) {
    self.warn(`the launcher "${launcher}" would let matched text choose the program`);
  } else if (isInstalled(self, program)) {
    self.exec_async(program, ...(usesGroups ? words : [...words, "$0"]).map((word) => fill(word, groups)));
  } else {
    const opener = usesGroups ? undefined : findOpener(self);
    if (program) self.warn(`the launcher ${program} is not installed${opener ? `; using ${opener}` : ""}`);
    else if (!opener) self.warn("nothing can open this: install xdg-utils, or set URxvt.url-launcher");
    if (opener) self.exec_async(opener, fill("$0", groups));
  }
}

/** Opens a URL with the user's launcher. False, and nothing is opened, for a file on another machine. */
export function launchUrl(self: Extension, url: string): boolean {
  const [, host, path] = /^file:\/\/([^/]*)(.*)$/is.exec(url) ?? [];
  const ours = ["", "localhost", process.getBuiltinModule("node:os").hostname().toLowerCase()];
  if (host !== undefined && !ours.includes(host.toLowerCase())) return false;
  // Openers take `www.` for a file's name, and not all know this machine's.
  launch(self, urlLauncher(self), [host === undefined ? url.replace(/^www\./i, "https://$&") : `file://${path}`]);
  return true;
}

/** Text that would be read as an option, or as an editor's `+command`, becomes a relative path. */
function fill(word: string, groups: readonly (string | undefined)[]): string {
  const filled = word.replace(GROUP, (_, plain, braced) => groups[Number(plain ?? braced ?? 0)] ?? "");
  return word.startsWith("$") && /^(?:-|\+(?!\d+$))/.test(filled) ? `./${filled}` : filled;
}

function findOpener(self: Extension): string | undefined {
  return OPENERS.find((opener) => isInstalled(self, opener));
}

/** Whether `exec_async` would find a program. */
export function isInstalled(self: Extension, program: string): boolean {
  const folders = program.includes("/") ? [""] : (self.env.PATH ?? "/usr/bin:/bin").split(":");
  return folders.some((folder) => {
    try {
      const path = resolve(self.start_directory, folder, program);
      accessSync(path, constants.X_OK);
      return statSync(path).isFile();
    } catch {
      return false;
    }
  });
}
