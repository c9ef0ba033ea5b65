import { mkdirSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { DEFAULT_RSTYLE, OVERLAY_RSTYLE } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, test } from "vitest";
import { openProbe } from "./open.ts";

test("child_pid outlives a reload, and not the child", async () => {
  const { t } = await openProbe(undefined, { resources: { hold: true } });
  t.term.run_action("extensions:reload");
  expect(t.term.child_pid).toBe(t.pty.pid);
  t.exit();
  expect(t.term.child_pid).toBeUndefined();
});

test("on_child_spawn changes the program alone, and beforeChild gets it there without holding others back", async () => {
  const early = () => ({
    on_child_spawn(program) {
      program.args.push("-x");
      program.env.ONLY = "child";
    },
  });
  const late = (self) => void self.log(`window: ${self.has_window}`);
  const t = await openTerminal({
    extensions: {
      a: { default: late, manifest: { late: true } },
      b: { default: early, manifest: { beforeChild: true } },
    },
  });
  expect(t.pty.options).toMatchObject({ file: "/bin/sh", argv0: "sh", args: ["-x"], env: { ONLY: "child" } });
  expect([t.term.env.ONLY, t.warnings]).toEqual([undefined, ["window: true"]]);
});

test("on_prompt_mark gets each mark with its row", async () => {
  const marks = [];
  const { t } = await openProbe(() => ({ on_prompt_mark: (...args) => marks.push(args) }));
  t.output("$ \x1b]133;B\x07\r\n\x1b]133;X\x07\x1b]133;D;2\x07");
  expect(marks).toEqual([
    [{ kind: "command", col: 2 }, 0],
    [{ kind: "end", col: 0, status: 2 }, 1],
  ]);
});

test("exec_async takes a directory and variables, and refuses a directory that is not there", async () => {
  const { t, self } = await openProbe(undefined, { realCommands: true, files: { "sub/out": "" } });
  self.exec_async({ cwd: "sub", env: { WORD: "here" } }, "echo $WORD $TERM >out");
  await t.until(() => readFileSync(`${t.home}/sub/out`, "utf8") === "here rxvt-unicode-256color\n");
  expect(() => self.exec_async({ cwd: "gone" }, "true")).toThrow(`there is no directory ${t.home}/gone`);
});

test("a reported directory keeps its host, and only one of this machine that exists is local", async () => {
  const { t, self } = await openProbe();
  const sub = `${t.home}/sub`;
  mkdirSync(sub);
  const after = (url) => {
    t.output(`\x1b]7;file://${url}\x07`);
    return [self.working_directory, self.working_host, self.local_directory];
  };
  expect(after(`${hostname().toUpperCase()}.example${sub}`)).toEqual([sub, undefined, sub]);
  expect(after(`far.example${sub}`)).toEqual([sub, "far.example", t.home]);
  expect(after("localhost/gone")).toEqual(["/gone", undefined, t.home]);
});

test("actions can be listed and run, and their keys found", async () => {
  const other = (self) => ({ on_action: (action) => self.log(action) });
  const actions = [{ name: "go", description: "Goes" }];
  const { t, self } = await openProbe(undefined, {
    extensions: { late: { default: other, manifest: { late: true, actions } }, strict: other },
    resources: { "perl-ext-common": "default,probe", "keysym.C-F2": "text" },
  });
  const states = () => self.installed_extensions().map(({ name, state }) => `${name} ${state}`);
  expect(states()).toEqual(["late available", "probe enabled", "strict off"]);
  self.run_action("late:go");
  self.run_action("typed");
  expect([states()[0], self.installed_extensions()[0].actions]).toEqual(["late enabled", actions]);
  expect([t.warnings, t.sent(), self.bound_keys()]).toEqual([["go"], "typed", [[0xffbf, 4, "text"]]]);
});

describe("a status line", () => {
  test("takes a row from the screen, stays put, and gives it back when its extension ends", async () => {
    const { t, self } = await openProbe(undefined, { rows: 4, cols: 10 });
    self.status_line().set("日本\x1bstatus line", [DEFAULT_RSTYLE]);
    t.output("1\r\n2\r\n3\r\n4\r\n5");
    expect([t.visible(), self.nrow, t.pty.size.rows]).toEqual([["3", "4", "5", "日本 statu"], 3, 3]);
    expect([t.rendAt(3, 0), t.rendAt(3, 9)]).toEqual([DEFAULT_RSTYLE, OVERLAY_RSTYLE]);
    self.view_start(-1);
    expect(t.visible()).toEqual(["2", "3", "4", "日本 statu"]);
    self.detach();
    expect([t.term.nrow, t.pty.size.rows, t.visible().includes("日本 statu")]).toEqual([4, 4, false]);
  });

  test("made before the window is counted from the start, and follows each new size", async () => {
    const { t } = await openProbe((self) => self.status_line().set("a long status"), { rows: 4, cols: 6 });
    expect([t.pty.options.rows, t.visible()[3]]).toEqual([3, "a long"]);
    t.output("\x1b[8;5;20t");
    expect([t.term.nrow, t.window.geometry.rows, t.visible()[5]]).toEqual([5, 6, "a long status"]);
    t.resize(20, 1);
    expect([t.term.nrow, t.visible()]).toEqual([1, []]);
  });
});
