import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as api from "../src/index.ts";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
const files = readdirSync(new URL("../src", import.meta.url), { recursive: true }).filter((file) =>
  file.endsWith(".ts"),
);

/** The words that a page has in code spans. */
function documented(page: string): Set<string> {
  const spans = read(`../../../docs/${page}`)
    .replace(/```.*?```/gs, "")
    .match(/`[^`]+`/g);
  return new Set(spans.join().match(/\w+/g));
}

/** The names of a file's exported types, and of their members. */
function declared(file: string): string[] {
  // The kernel's side of the colour helpers is no part of what an extension uses.
  const source = read(`../src/${file}`).replace(/(?<=export interface RichStyles) \{.*?\n\}/s, "");
  const types = Array.from(source.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => name);
  const bodies = source.match(/^export interface [^{]*\{\n.*?^\}/gms)?.join("\n") ?? "";
  const members = Array.from(bodies.matchAll(/^ {2}(?:readonly )?"?(\w+)"?\??[(:<]/gm), ([, name]) => name);
  return [...types, ...members.map((name) => (file === "hooks.ts" ? `on_${name}` : name))];
}

test("the reference has every export", () => {
  const words = documented("api.md");
  expect(Object.keys(api).filter((name) => !words.has(name))).toEqual([]);
});

test("the reference has every type and member", () => {
  const [reference, loading] = [documented("api.md"), documented("extensions-loading.md")];
  const isAboutLoading = (file) => file === "manifest.ts" || file === "loader.ts";
  const missing = files.flatMap((file) =>
    declared(file).filter((name) => !reference.has(name) && !(isAboutLoading(file) && loading.has(name))),
  );
  expect(files.flatMap(declared)).toEqual(expect.arrayContaining(["ROW_t", "new", "on_bell", "XGrabKey", "Popup"]));
  expect(missing).toEqual([]);
});

test("HOOKNAME has exactly the hooks that have a type", () => {
  const typed = declared("hooks.ts").filter((name) => name.startsWith("on_"));
  expect(api.HOOKNAME.map((name) => `on_${name.toLowerCase()}`)).toEqual(typed);
});
