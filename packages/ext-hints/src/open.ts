import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Extension } from "@urxvt-ts/api";
import { firstResource, isInstalled, launch, launchUrl, openWindow } from "@urxvt-ts/ext-kit";
import type { Hint } from "./find.ts";

/** False if there is nothing to open it with, or it names no file of this machine. */
export function openHint(self: Extension, hint: Hint): boolean {
  if (hint.kind === "url") return launchUrl(self, hint.text);
  if (hint.kind === "file") return openFile(self, hint);
  const launcher = hint.kind === "pattern" && firstResource(self, `%.launcher.${hint.number}`);
  if (launcher) launch(self, launcher, hint.groups);
  return Boolean(launcher);
}

function openFile(self: Extension, { path, line, column = "1" }: Hint & { kind: "file" }): boolean {
  const file = locate(self, path);
  if (!file) return false;
  const { VISUAL, EDITOR } = self.env;
  const inTerminal = (VISUAL || EDITOR || "").trim().split(/\s+/);
  const editor = firstResource(self, "%.editor");
  if (line && editor) launch(self, editor, [file, file, line, column]);
  else if (line && isInstalled(self, inTerminal[0])) openWindow(self.term, [...inTerminal, `+${line}`, file]);
  else launch(self, undefined, [file]);
  return true;
}

/** An absolute path, which no program takes for an option. A diff puts `a/` or `b/` before its names. */
function locate(self: Extension, path: string): string | undefined {
  if (self.working_host !== undefined) return undefined;
  const names = [path.replace(/^~(?=\/)/, () => self.env.HOME ?? "~"), path.replace(/^[ab]\//, "")];
  return names.map((name) => resolve(self.local_directory, name)).find((file) => existsSync(file));
}
