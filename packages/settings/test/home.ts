import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { loadSettings, parseCommandLine } from "../src/index.ts";

interface Setup {
  flags?: string[];
  server?: string;
  screen?: string;
  /** Variables that name a path below the home folder. */
  paths?: Record<string, string>;
}

/** Loads settings from a new home folder that holds these files. */
export function loadFrom(
  files: Record<string, string | Buffer>,
  { flags = [], server, screen, paths = {} }: Setup = {},
) {
  const home = mkdtempSync(join(tmpdir(), "urxvt-home-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const env: Record<string, string> = { HOME: home };
  for (const [name, path] of Object.entries(paths)) env[name] = join(home, path);
  const warnings: string[] = [];
  const settings = loadSettings(
    parseCommandLine(["/usr/bin/urxvt", ...flags], () => []),
    {
      env,
      server: { global: Buffer.from(server ?? ""), screen: Buffer.from(screen ?? "") },
      warn: (text) => warnings.push(text),
    },
  );
  return { settings, warnings, write };
}

export function loadText(text: string | Buffer, setup?: Setup) {
  return loadFrom({ ".Xdefaults": text }, setup);
}
