import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { readResources } from "../src/index.ts";

/** Makes a home folder that holds these files. */
export function makeHome(files: Record<string, string | Buffer>) {
  const home = mkdtempSync(join(tmpdir(), "urxvt-home-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), content);
  }
  return home;
}

export function loadFrom(files: Record<string, string | Buffer>, { lines = [], server = "" } = {}) {
  const env = { HOME: makeHome(files) };
  const reader = readResources({ className: "URxvt", env, lines, server: { global: Buffer.from(server) } });
  return {
    reader,
    get: (name: string) => reader.database.get(["URxvt", ...name.split(".")])?.value,
    warnings: reader.problems.filter(({ quiet }) => !quiet).map(({ source, message }) => `${source}: ${message}`),
  };
}

export function loadText(text: string | Buffer, setup?) {
  return loadFrom({ ".Xdefaults": text }, setup);
}
