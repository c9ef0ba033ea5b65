import { accessSync, constants, existsSync, lstatSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { resolve } from "node:path";
import type { Configuration, Environment } from "@urxvt-ts/kernel";
import type { Finding } from "./names.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist",
  ENOTDIR: "does not exist",
  EACCES: "may not be read",
};

/** Finds the files and folders that the configuration names, and that cannot be read. */
export function checkFiles(configuration: Configuration, env: Environment): Finding[] {
  const findings: Finding[] = [];
  const fromHome = (path: string) => path.replace(/^~(?=\/|$)/, () => env.HOME ?? "~");
  const check = (name: string, kind: "file" | "folder", pathsIn = (value: string) => [value], base = "") => {
    const found = configuration.find(name);
    for (const path of found ? pathsIn(found.value).filter(Boolean) : []) {
      const reason = whyUnreadable(resolve(base, fromHome(path.trim())), kind);
      // A spare folder for extensions does no harm.
      if (found && reason) {
        findings.push({ source: found.source, message: `${name}: "${path}" ${reason}`, minor: name === "perl-lib" });
      }
    }
  };
  const folder = configuration.find("chdir")?.value;
  check("chdir", "folder");
  check("perl-lib", "folder", (list) => list.split(":"));
  check("iconFile", "file", undefined, folder);
  check("backgroundPixmap", "file", (value) => value.split(";", 1), folder);

  const reason = env.XENVIRONMENT && !existsSync(env.XENVIRONMENT) && whyUnreadable(env.XENVIRONMENT, "file");
  if (reason) findings.push({ source: "$XENVIRONMENT", message: `"${env.XENVIRONMENT}" ${reason}` });
  for (const name of env.HOME ? [".Xresources", ".Xdefaults", `.Xdefaults-${hostname()}`] : []) {
    if (isDeadLink(resolve(env.HOME, name))) {
      findings.push({ source: `~/${name}`, message: "not read: it is a link to a file that does not exist" });
    }
  }
  return findings;
}

function whyUnreadable(path: string, kind: "file" | "folder"): string | undefined {
  try {
    if (statSync(path).isDirectory() !== (kind === "folder")) return `is not a ${kind}`;
    accessSync(path, kind === "file" ? constants.R_OK : constants.X_OK);
    return undefined;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    return REASONS[code] ?? `cannot be read (${code})`;
  }
}

function isDeadLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink() && !existsSync(path);
  } catch {
    return false;
  }
}
