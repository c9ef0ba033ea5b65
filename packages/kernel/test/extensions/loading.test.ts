import { defineExtension, fatal } from "@urxvt-ts/api";
import { settingsFromFlags } from "@urxvt-ts/kernel";
import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, test } from "vitest";
import { announcing } from "./open.ts";

const loose = (...names) => Object.fromEntries(names.map((name) => [`.urxvt/ext/${name}.js`, announcing(name)]));
const packaged = (folder, text, urxvt = {}) => ({
  [`${folder}/package.json`]: JSON.stringify({ version: "1.2.3", urxvt: { api: 1, main: "main.mjs", ...urxvt } }),
  [`${folder}/main.mjs`]: announcing(text),
});

describe("the lists", () => {
  test.each([
    ["default", "", ["a", "b"]],
    ["c,a", "", ["a", "c"]],
    [" default , -a ,, c ", "", ["b", "c"]],
    ["default", "-b,c", ["a", "c"]],
    ["c<1>,c<x y>,c", "c<2>", ["c 1 x y 2"]],
    ["c<1>,-c,c<2>", "", ["c 2"]],
    ["a<1>,c<1>,default", "", ["a", "b", "c 1"]],
    ["/a,default", "", ["b"]],
    ["/a,default,a", "", ["a", "b"]],
    ["default,c", "-default", ["c"]],
  ])("%j and %j load %j", async (common, second, loaded) => {
    const resources = { "perl-ext-common": common };
    const catalog = { defaults: ["b", "a"] };
    const t = await openTerminal({ files: loose("a", "b", "c"), resources, args: ["-pe", second], catalog });
    expect(t.warnings).toEqual(loaded);
  });

  test("empty lists leave no extension layer", async () => {
    const t = await openTerminal({ resources: { "perl-ext-common": "" } });
    expect(t.terminal.extensions).toBeUndefined();
  });

  test("a missing name and a malformed item cost a warning each", async () => {
    const t = await openTerminal({
      files: loose("z"),
      args: ["-pe", "nope,kuake,a b,z"],
      catalog: { known: ["kuake"] },
    });
    expect(t.warnings).toEqual([
      'perl-ext: cannot understand "a b"; separate names with commas',
      "extension kuake: it is not installed; run: urxvt-ext add kuake",
      `extension nope: it was not found in ${t.home}/.urxvt/ext or among the installed packages`,
      "z",
    ]);
  });
});

describe("late packages", () => {
  const source = `export default (self) => Object.fromEntries(["attach", "init", "reset", "child_start", "start"].map(
    (hook) => ["on_" + hook, () => { self.log(self.name + " " + hook + (self.has_window ? "" : " early")); }]));`;
  const tracing = (name, late) => ({
    ...packaged(`.urxvt/ext/${name}`, "", { late }),
    [`.urxvt/ext/${name}/main.mjs`]: source.replace("self.name", JSON.stringify(name)),
  });
  const heard = async (files, args = []) =>
    (await openTerminal({ files, resources: { "perl-ext-common": "b,a" }, args })).warnings;
  const REST = ["a reset", "b reset", "a child_start", "b child_start", "a start", "b start"];
  const EARLY = ["a attach early", "b attach early", "a init early", "b init early", ...REST];

  test("are loaded after the window, and get every hook in the usual order", async () => {
    const files = { ...tracing("a", true), ...tracing("b", true) };
    expect(await heard(files)).toEqual(["a attach", "b attach", "a init", "b init", ...REST]);
  });

  test("do not wait if another extension or perl-eval cannot", async () => {
    expect(await heard({ ...tracing("a", true), ...tracing("b", false) })).toEqual(EARLY);
    expect(await heard({ ...tracing("a", true), ...tracing("b", true) }, ["--perl-eval", "1"])).toEqual(EARLY);
  });

  test("a value that is no boolean is named", async () => {
    const [warning] = await heard({ ...tracing("a", "yes"), ...tracing("b", true) });
    expect(warning).toContain("urxvt.late must be true or false");
  });
});

describe("the search path", () => {
  const places = {
    "one/x.ts": announcing("first of perl-lib"),
    ...packaged("two/x", "folder in perl-lib"),
    "three/x.mjs": announcing("URXVT_PERL_LIB"),
    ".urxvt/ext/x.js": announcing("home"),
    ...packaged(".urxvt/node_modules/urxvt-ext-x", "added by the user"),
    ...packaged("app/node_modules/@urxvt-ts/ext-x", "bundled"),
    ...packaged("node_modules/urxvt-ext-x", "sibling"),
  };
  const entries = Object.entries(places);

  test.each([
    [0, "first of perl-lib"],
    [1, "folder in perl-lib"],
    [3, "URXVT_PERL_LIB"],
    [4, "home"],
    [5, "added by the user"],
    [7, "bundled"],
    [9, "sibling"],
  ])("without the first %i files, the winner is: %s", async (dropped, winner) => {
    const t = await openTerminal({
      files: Object.fromEntries(entries.slice(dropped)),
      resources: { "perl-lib": "~/one:$HOME/two" },
      env: { URXVT_PERL_LIB: "~/three" },
      args: ["-pe", "x"],
    });
    expect(t.warnings).toEqual([winner]);
  });

  test("the current directory is searched only if a flag names it", async () => {
    const files = { "x.js": announcing("x") };
    const t = await openTerminal({ files, resources: { "perl-lib": ":.:" }, args: ["-pe", "x"] });
    expect(t.warnings).toEqual([
      'perl-lib: "." is not an absolute path; skipped',
      expect.stringContaining("not found"),
    ]);
    t.openAnother("--perl-lib", ".");
    expect(t.warnings.slice(2)).toEqual(["x"]);
  });
});

describe("files", () => {
  test("TypeScript with imports runs once, and has an object for each terminal", async () => {
    const files = {
      ".urxvt/ext/count.ts": `
        import { basename } from "node:path";
        import { defineExtension, type Extension, RS_Bold } from "@urxvt-ts/api";
        import { next } from "./lib/counter.js";
        import settings from "./lib/settings.json";
        const setTimeout = "a name of its own";
        export default defineExtension((self: Extension) => {
          let bells = 0;
          self.log([basename(import.meta.url), next(), settings.word, RS_Bold > 0].join());
          return { on_bell: () => self.log("bell " + ++bells) };
        });`,
      ".urxvt/ext/lib/counter.ts": "let n: number = 0; export const next = () => ++n;",
      ".urxvt/ext/lib/settings.json": '{"word": "hi"}',
    };
    const t = await openTerminal({ files, args: ["-pe", "count"] });
    const other = t.openAnother();
    t.output("\x07\x07");
    other.output("\x07");
    expect(t.warnings).toEqual(["count.ts,1,hi,true", "count.ts,2,hi,true", "bell 1", "bell 2", "bell 1"]);
  });

  test("CommonJS with a shebang and a byte-order mark loads", async () => {
    const files = { ".urxvt/ext/x.js": '\ufeff#!/usr/bin/env node\r\nmodule.exports = (self) => self.log("ok");' };
    expect((await openTerminal({ files, args: ["-pe", "x"] })).warnings).toEqual(["ok"]);
  });

  test.each([
    [{ ".urxvt/ext/bad.ts": "\nconst = ;" }, /SyntaxError.*bad\.ts.*2:7/],
    [{ ".urxvt/ext/bad.js": "\n\nnull.x" }, /TypeError: .*\(.*bad\.js:3\)$/],
    [{ ".urxvt/ext/bad.js": "\nfoo(;" }, /SyntaxError: .*\(.*bad\.js:2\)$/],
    [{ ".urxvt/ext/bad.js": "export const x = 1;" }, /default export/],
    [{ ".urxvt/ext/bad.js": "export default { api: 2, attach() {} };" }, /version 2 .* version 1/],
    [{ ".urxvt/ext/bad.js": "export default async () => {};" }, /async/],
    [{ ".urxvt/ext/bad.js": 'import "./gone";' }, /cannot find the imported file .*gone/],
    [{ ".urxvt/ext/bad.js": 'import "no-such-package";' }, /Cannot find module 'no-such-package' \(.*bad\.js:1\)$/],
    [packaged(".urxvt/ext/bad", "ran", { api: 2 }), /version 2 .* version 1/],
    [packaged(".urxvt/ext/bad", "ran", { resources: [null] }), /urxvt\.resources must be/],
    [packaged(".urxvt/ext/bad", "ran", { main: "dist/x.cjs" }), /has the package been built/],
    [{ ".urxvt/ext/bad/package.json": "{" }, /package\.json: .*JSON/],
    [{ ".urxvt/ext/bad/package.json": "{}" }, /no "urxvt" field/],
  ])("a broken one costs one line, and the next loads: %#", async (broken, message) => {
    const t = await openTerminal({ files: { ...broken, ...loose("good") }, args: ["-pe", "bad,good"] });
    expect(t.warnings).toEqual([expect.stringMatching(/^extension bad: not loaded: [^\n]*$/), "good"]);
    expect(t.warnings[0]).toMatch(message);
  });
});

describe("loading on demand", () => {
  const files = {
    ".urxvt/ext/meta.js": `// About it.
      //:META:RESOURCE:%.font:string:a font
      //:META:RESOURCE:%.on:boolean:a switch
      //:META:X_RESOURCE:%.pattern.:string:a family
      //:META:OSC:4711:a number
      //:META:OSC_PERL:hello:a prefix
      export default (self) => ({
        on_attach: () => self.log(["attach", self.x_resource("%.font"), self.x_resource_boolean("%.on")].join()),
        on_init: () => self.log("init"),
        on_osc_seq: (op, args) => self.log(op + " " + args),
        on_action: (action) => self.log("action " + action),
      });
      //:META:OSC:2:too late`,
  };

  test.each([
    [
      ["-xrm", "URxvt.meta.font: big"],
      ["attach,big,", "init"],
    ],
    [
      ["--meta-font", "big", "+meta-on"],
      ["attach,big,false", "init"],
    ],
    [
      ["-xrm", "URxvt.meta.pattern.3: x"],
      ["attach,,", "init"],
    ],
    [["-xrm", "URxvt.meta.font: big", "-pe", "-meta"], []],
    [["-xrm", "*font: fixed"], []],
  ])("by resource: %j", async (args, log) => {
    expect((await openTerminal({ files, args })).warnings).toEqual(log);
  });

  test("declared flags are in -help", async () => {
    await expect(openTerminal({ files, args: ["-help"] })).rejects.toThrow(/meta-font.*a font/);
  });

  test.each(["4711;x", "777;hello;x"])("by OSC %s, in time to get it and without on_init", async (osc) => {
    const t = await openTerminal({ files });
    t.output("\x1b]2;title\x07\x1b]777;other\x07");
    expect(t.warnings).toEqual([]);
    t.output(`\x1b]${osc}\x07\x1b]${osc}\x07`);
    expect(t.warnings).toEqual(["attach,,", osc.replace(";", " "), osc.replace(";", " ")]);
  });

  test("/name forbids it", async () => {
    const t = await openTerminal({ files, args: ["-pe", "/meta"], resources: { "keysym.F1": "meta:go" } });
    t.output("\x1b]4711;x\x07");
    t.press("F1");
    expect(t.warnings).toEqual([expect.stringContaining("meta:go, but it is not enabled")]);
  });

  test("by a binding that it claims", async () => {
    const files = packaged(".urxvt/ext/ranges", "ranges", { bindings: ["^list:"] });
    expect((await openTerminal({ files, resources: { "keysym.F1": "list:a:b" } })).warnings).toEqual(["ranges"]);
  });

  test("by an action in the resources, or one bound later", async () => {
    const t = await openTerminal({ files: { ...files, ...loose("late") }, resources: { "keysym.F1": "meta:go" } });
    t.term.bind_action("F2", "late:go");
    t.press("F1", "F2");
    expect(t.warnings).toEqual(["attach,,", "init", "action go", "late", expect.stringContaining("has no on_action")]);
  });
});

describe("starting", () => {
  test("perl-eval runs between the extensions and on_init, with the API in scope", async () => {
    const resources = { "perl-eval": 'log("eval " + RESCLASS); self.on({ bell: () => term.title("rang") })' };
    const extensions = { x: (self) => ({ on_attach: () => self.log("attach"), on_init: () => self.log("init") }) };
    const t = await openTerminal({ extensions, resources });
    t.output("\x07");
    expect(t.warnings).toEqual(["attach", "eval URxvt", "init"]);
    expect(t.window.title).toBe("rang");
  });

  test("an error in perl-eval only warns", async () => {
    const t = await openTerminal({ resources: { "perl-eval": "nothing()" } });
    expect(t.warnings).toEqual([expect.stringMatching(/^extension perl-eval: .*nothing is not defined/)]);
  });

  test.each([
    () => fatal("no way"),
    () => ({ on_init: () => fatal("no way") }),
    () => ({ on_start: () => fatal("no way") }),
  ])("fatal stops the terminal: %#", async (x) => {
    await expect(openTerminal({ extensions: { x } })).rejects.toThrow(/^extension x: no way$/);
  });

  test.each([
    ["0", []],
    ["3", [/^loading extension x from/, /boom/]],
    ["6", [/^loading/, /^extension x attached$/, /boom/]],
    ["10", [/^loading/, /attached/, /^x: on_child_start\(\d+\)$/, /^x: on_start\(\)$/, /boom/]],
    ["11", [/^loading/, /attached/, /on_child_start\(/, /^x: on_child_start returned 7$/, /on_start/, /boom/]],
  ])("URXVT_PERL_VERBOSITY=%s", async (level, lines) => {
    const x = () => ({ on_child_start: () => 7, on_start: () => JSON.parse("boom") });
    const t = await openTerminal({ extensions: { x }, env: { URXVT_PERL_VERBOSITY: level } });
    expect(t.warnings).toEqual(lines.map((line) => expect.stringMatching(line)));
  });
});

describe("a loader", () => {
  const lisp = {
    manifest: { loader: { language: "Lisp", suffix: "", comment: ";" } },
    loader: {
      load: ({ name }) => defineExtension((self) => self.log(`lisp ${name}`)),
      compile: (self, code, origin) => () => void self.log(`${origin}: ${code}`),
    },
  };
  const files = { ".urxvt/ext/mine": ";:META:RESOURCE:%.on:boolean:x\n(foo)" };

  test("gets the files that it claims, which beat a package of their name", async () => {
    const extensions = { lisp, mine: (self) => self.log("package") };
    const t = await openTerminal({ extensions, files, args: ["--perl-ext-common", "default", "-mine-on"] });
    expect(t.warnings).toEqual(["lisp mine"]);
  });

  test("yields to JavaScript in the same folder", async () => {
    const t = await openTerminal({
      extensions: { lisp },
      files: { ...files, ...loose("mine") },
      args: ["-pe", "mine"],
    });
    expect(t.warnings).toEqual(["mine"]);
  });

  test("gets code that is not JavaScript", async () => {
    const t = await openTerminal({ extensions: { lisp }, resources: { "perl-eval": "(print 1 2)" } });
    expect(t.warnings).toEqual(["perl-eval: (print 1 2)"]);
  });

  test("is suggested when it is missing", async () => {
    const resources = { "perl-eval": "(print 1 2)" };
    const t = await openTerminal({ files, resources, args: ["-pe", "mine"], catalog: { loader: "lisp" } });
    const hint = expect.stringMatching(/is not JavaScript.*run: urxvt-ext add lisp$/);
    expect(t.warnings).toEqual([hint, hint]);
  });
});

test("a survey lists what is installed and what would not load, with no terminal", async () => {
  const files = { ...packaged(".urxvt/ext/good", "ran"), ".urxvt/ext/bad.js": "null.x" };
  const t = await openTerminal({ files });
  const survey = (load) =>
    t.terminal.services.extensions.survey(settingsFromFlags(["-pe", "good,gone,bad"]), { HOME: t.home }, { load });
  expect(survey(false)).toMatchObject({
    installed: [
      { name: "bad", origin: "file" },
      { name: "good", origin: "folder", version: "1.2.3" },
    ],
    enabled: ["bad", "gone", "good"],
    problems: [expect.stringMatching(/^extension gone: it was not found/)],
  });
  expect(survey(true).problems).toEqual([expect.stringMatching(/^extension bad: TypeError/), expect.any(String)]);
  expect(t.warnings).toEqual([]);
});

describe("extensions:reload", () => {
  const source = `
    import { word } from "./lib/word.ts";
    let objects = 0;
    export default (self) => ({
      on_init: () => self.bind_action(word === "old" ? "F2" : "F3", "%:go"),
      on_start() {
        self.overlay_simple(0, 0, word + ++objects);
        setInterval(() => self.tt_write(word), 1000);
      },
      on_action: () => self.tt_write("action"),
      on_destroy: () => self.log("bye " + word),
    });`;
  const files = { ".urxvt/ext/x.ts": source, ".urxvt/ext/lib/word.ts": 'export const word = "old";' };
  const open = () =>
    openTerminal({ files, args: ["-pe", "x"], resources: { "keysym.F1": "extensions:reload" }, rows: 5 });

  test("runs the current code, and keeps the child and the history", async () => {
    const t = await open();
    t.output("first\r\n\n\n\n\nlast");
    t.writeFile(".urxvt/ext/lib/word.ts", 'export const word = "new";');
    t.press("F1");
    t.advance(1000);
    t.press("F2", "F3");
    expect(t.warnings).toEqual(["bye old"]);
    expect(t.overlays()).toEqual(["new1"]);
    expect(t.sent()).toBe("new\x1b[12~action");
    expect([t.pty.closed, t.term.ROW_string(-1), t.term.ROW_string(4)]).toEqual([false, "first", "last"]);
  });

  test("does not run an unchanged file again", async () => {
    const t = await open();
    t.press("F1");
    expect(t.overlays()).toEqual(["old2"]);
  });

  test("recovers from a broken edit", async () => {
    const t = await open();
    t.writeFile(".urxvt/ext/x.ts", "oops(");
    t.press("F1");
    expect(t.overlays()).toEqual([]);
    t.writeFile(".urxvt/ext/x.ts", source);
    t.press("F1");
    expect(t.overlays()).toEqual(["old1"]);
  });
});
