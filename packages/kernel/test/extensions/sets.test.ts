import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, test } from "vitest";
import { announcing } from "./open.ts";

const MODULES = ".urxvt/node_modules";
const set = (name, members, api = 1) => ({
  [`${MODULES}/urxvt-ext-${name}/package.json`]: JSON.stringify({ urxvt: { api, members } }),
});
const member = (name, folder = MODULES, text = name) => ({
  [`${folder}/urxvt-ext-${name}/package.json`]: JSON.stringify({ urxvt: { api: 1, main: "index.js" } }),
  [`${folder}/urxvt-ext-${name}/index.js`]: announcing(text),
});
const loaded = async (files, list) => (await openTerminal({ files, args: ["-pe", list] })).warnings;

describe("a set", () => {
  const inside = `${MODULES}/urxvt-ext-all/node_modules`;
  const files = {
    ...set("all", ["a", "b", "more"]),
    ...set("more", ["c", "all"]),
    ...member("a", inside),
    ...member("b", inside, "the set's b"),
    ...member("b"),
    ...member("c"),
  };

  test.each([
    ["all", ["a", "b", "c"]],
    ["all,-b", ["a", "c"]],
    ["/b,all", ["a", "c"]],
    ["a<x>,all", ["a x", "b", "c"]],
    ["all,-more", []],
    ["a", ["a"]],
  ])("%s enables %j", async (list, names) => {
    expect(await loaded(files, list)).toEqual(names);
  });

  test.each([
    [set("all", ["gone"]), /extension gone: it was not found/],
    [set("all", "a,b"), /urxvt\.members must be a list/],
    [{ ...set("all", ["c"], 2), ...member("c") }, /version 2 of the extension API/],
  ])("that is broken costs one line: %#", async (broken, message) => {
    expect(await loaded(broken, "all")).toEqual([expect.stringMatching(message)]);
  });
});

describe("a lazy extension", () => {
  const open = (options = {}) => {
    const attach = (self) => {
      self.log(`loaded ${self.argv}`.trim());
      return { on_action: (action) => self.log(action), on_osc_seq: (_, text) => self.log(text) };
    };
    const manifest = { lazy: true, osc: [4711], actions: [{ name: "go", description: "", key: "F2" }] };
    return openTerminal({ extensions: { sleepy: { default: attach, manifest } }, ...options });
  };

  test("is loaded once, by its key, with its arguments and without `default`", async () => {
    const t = await open({ resources: { "perl-ext-common": "sleepy<x>" } });
    expect(t.warnings).toEqual([]);
    t.press("F2", "F2");
    expect(t.warnings).toEqual(["loaded x", "go", "go"]);
  });

  test("stays unloaded when the manifests are read ahead of its OSC", async () => {
    const t = await open();
    t.terminal.extensions.readManifests();
    expect(t.warnings).toEqual([]);
    t.output("\x1b]4711;heard\x07");
    expect(t.warnings).toEqual(["loaded", "heard"]);
  });

  test("is loaded by its OSC only while it is enabled", async () => {
    const t = await open();
    const without = t.openAnother("-pe", "-sleepy");
    without.output("\x1b]4711;unheard\x07");
    t.output("\x1b]4711;heard\x07");
    expect(t.warnings).toEqual(["loaded", "heard"]);
  });

  test("yields its key to the user, and gives it up when a reload disables it", async () => {
    expect((await open({ resources: { "keysym.F2": "mine" } })).term.lookup_keysym(0xffbf, 0)).toBe("mine");
    const t = await open({ resources: { "keysym.F5": "extensions:reload" } });
    t.term.resource("perl_ext_2", "-sleepy");
    t.press("F5", "F2");
    expect([t.sent(), t.warnings]).toEqual(["\x1b[12~", []]);
  });
});
