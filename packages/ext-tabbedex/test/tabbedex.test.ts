import { GET_BASEBG, GET_BASEFG, RS_Bold, RS_Uline, TRUE_COLOR } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

/** Resources that do not start with `keysym` are the extension's. */
function open(resources: string[] = [], args: string[] = [], more = {}) {
  const lines = resources.flatMap((line) => ["-xrm", `URxvt.${line.startsWith("keysym") ? "" : "tabbedex."}${line}`]);
  const env = { SHELL: "/bin/zsh", HOME: "/home/a b" };
  return openTerminal({ extensions: { tabbedex: extension, ...more }, args: [...lines, ...args], env });
}

const bar = (t) => t.visible()[0];
const shown = (t) => t.others().findIndex((tab) => tab.window.mapped);
const name = (tab, text) => tab.output(`\x1b]777;tabbedex;set_tab_name;${text}\x07`);
const commands = (t) => t.others().map(({ pty }) => [pty.options.file, ...pty.options.args]);
const background = (t, col) => GET_BASEBG(t.term.ROW_r(0)[col]) - 2;

test("the bar takes a row only while there are two tabs, or a name is being typed", async () => {
  const t = await open();
  const rows = () => t.others()[shown(t)].term.nrow;
  expect(rows()).toBe(24);
  t.press("S-Down");
  expect([rows(), bar(t)]).toEqual([23, " 1 | 2 | urxvt"]);
  t.others()[1].exit();
  expect(rows()).toBe(24);
  t.press("S-Up");
  expect(rows()).toBe(23);
  t.press("Escape");
  expect(rows()).toBe(24);
});

test("without autohide the window is taller by the bar, whose button opens tabs", async () => {
  const t = await open(["autohide: false", "new-button: true", "title: false"]);
  expect([t.others()[0].term.nrow, t.term.nrow, bar(t)]).toEqual([24, 25, "[NEW]| 1 |"]);
  t.click(0, 1);
  t.click(0, 7);
  expect([bar(t), shown(t)]).toEqual(["[NEW]| 1 | 2 |", 0]);
});

test("renaming edits, accepts and aborts, and sends the program nothing", async () => {
  const t = await open();
  t.press("S-Down", "S-Up");
  t.type("logxy");
  t.press("BackSpace", "C-h", "S-Left");
  expect(bar(t)).toBe(" 1 | log█ | urxvt");
  t.press("Return", "S-Up", "z", "C-c");
  expect(bar(t)).toBe(" 1 | log | urxvt");
  t.press("S-Up", "Return");
  expect([bar(t), t.others()[1].sent()]).toEqual([" 1 | 2 | urxvt", ""]);
});

test("a program names its own tab, hidden or not", async () => {
  const t = await open();
  t.press("S-Down");
  name(t.others()[0], "日本;x");
  name(t.others()[1], "y".repeat(5000));
  expect(bar(t)).toBe(`← ${"y".repeat(78)}`);
  t.press("S-Left");
  expect(bar(t)).toBe(" 日本;x → urxvt");
});

test("activity marks age, start again with new output, and end with a visit", async () => {
  const t = await open(["tabbar-timeouts: 0:!:3:():6:[]:"]);
  t.press("S-Down");
  const seen = [];
  for (const step of ["text", 3.1, 3.1, 60, "more"]) {
    if (typeof step === "string") t.others()[0].output(step);
    else t.advance(step * 1000);
    seen.push(bar(t).slice(0, 3));
  }
  t.press("S-Left", "S-Left");
  expect([...seen, bar(t).slice(0, 3)]).toEqual(["!1!", "(1)", "[1]", "[1]", "!1!", " 1 "]);
});

test.each([
  [-1, 24],
  [2, 2],
])("with ignore_line_activity %i, output on row %i leaves no mark", async (line, row) => {
  const t = await open();
  t.press("S-Down");
  const [first] = t.others();
  first.output(`\x1b]777;tabbedex;ignore_line_activity;${line}\x07\x1b[${row}H12:00`);
  expect(bar(t)).toBe(" 1 | 2 | urxvt");
  first.output("\x1b[Hnews");
  expect(bar(t)).toBe("▁1▁| 2 | urxvt");
});

test("a bell marks a hidden tab until it is shown, and the current one for bell-timeout", async () => {
  const t = await open(["bell-timeout: 2"]);
  t.press("S-Down");
  for (const tab of t.others()) tab.output("\x07");
  t.advance(1500);
  expect([background(t, 1), background(t, 5), t.window.urgent]).toEqual([3, 4, false]);
  t.advance(1000);
  expect([background(t, 1), background(t, 5)]).toEqual([3, 1]);
});

test("a bell in a hidden tab obeys urgentOnBell and mapAlert", async () => {
  const urgent = await open([], ["--urgentOnBell"]);
  const alert = await open([], ["--mapAlert"]);
  for (const t of [urgent, alert]) {
    t.press("S-Down");
    t.others()[0].output("\x07");
  }
  expect([urgent.window.urgent, shown(urgent), shown(alert)]).toEqual([true, 1, 0]);
});

test.each([
  ["next_tab", "abc", "a"],
  ["next_tab:nowrap", "abc", "c"],
  ["prev_tab", "abc", "b"],
  ["move_tab_right", "cab", "c"],
  ["move_tab_right:nowrap", "abc", "c"],
  ["move_tab_left", "acb", "c"],
  ["goto_tab_2", "abc", "b"],
  ["goto_tab_-3", "abc", "a"],
  ["goto_tab_9", "abc", "c"],
  ["new_tab_before_this", "ab3c", "3"],
  ["new_tab_after_this", "abc4", "4"],
  ["kill_tab", "ab", "b"],
])("on the last of three tabs, %s leaves %s with %s shown", async (action, order, current) => {
  for (const prefix of ["tabbedex", "perl:tabbedex"]) {
    const t = await open([`keysym.F5: ${prefix}:${action}`, "title: false"]);
    t.press("S-Down", "S-Down");
    for (const [index, tab] of t.others().entries()) name(tab, "abc"[index]);
    t.press("F5");
    const highlighted = [...bar(t)].filter((_, col) => background(t, col) === 1);
    expect([bar(t).replace(/[ |]/g, ""), highlighted.join("").trim()]).toEqual([order, current]);
  }
});

test("the default keys give way to a binding, and to no-tabbedex-keys", async () => {
  const t = await open(["keysym.S-Left: mine"]);
  t.press("S-Down", "S-Left", "M-F1");
  expect([t.others()[1].sent(), shown(t)]).toEqual(["mine", 0]);
  const plain = await open(["no-tabbedex-keys: yes"]);
  plain.press("S-Down");
  expect(plain.others().map((tab) => tab.sent())).toEqual(["\x1b[b"]);
});

test("each tab runs the window's command, or tab-arguments, or the action's own", async () => {
  const command = ["-e", "vi", "a 'b'", "", "$(x)\n"];
  const t = await open([`keysym.F1: tabbedex:new_tab:-e info "a \\\\"b" 'c d'`], command);
  t.press("S-Down", "F1");
  expect(commands(t)).toEqual([command.slice(1), command.slice(1), ["info", 'a "b', "c d"]]);
  const custom = await open(["tab-arguments: -e env N=%n %~/x 100%% %q%p %E"]);
  expect(commands(custom)).toEqual([["env", "N=0", "/home/a b/x", "100%", "-1", "/bin/zsh"]]);
  custom.press("S-Down");
  expect(commands(custom)[1][1]).toBe("N=1");
});

test("colours are numbers or X's, after any styles", async () => {
  const t = await open(["autohide: false", "tab-fg: bold underline #1155cc", "tab-bg: -1"]);
  const [rend] = t.term.ROW_r(0);
  const styles = RS_Bold | RS_Uline;
  expect([GET_BASEFG(rend), GET_BASEBG(rend), rend & styles]).toEqual([TRUE_COLOR | 0x1155cc, 1, styles]);
});

test("bad resources and actions are named, and the tabs go on", async () => {
  const keys = ["keysym.F1: tabbedex:fly", "keysym.F2: tabbedex:new_tab:-e 'oops"];
  const t = await open(["tab-bg: 999", "tabbar-timeouts: soon", ...keys]);
  t.press("F1", "F2", "S-Down");
  expect(t.warnings).toEqual(
    ["tab-bg", "tabbar-timeouts", '"fly"', "quote is not closed"].map((part) => expect.stringContaining(part)),
  );
  expect(bar(t)).toBe(" 1 | 2 | urxvt");
});

test("reopen-on-close replaces the last tab, unless its command keeps ending at once", async () => {
  const t = await open(["reopen-on-close: true"]);
  t.advance(1000);
  for (let count = 0; count < 5; count++) t.others()[0].exit();
  expect(t.others()[0].term.nrow).toBe(24);
  t.others()[0].exit();
  expect([t.closed, t.warnings]).toEqual([true, [expect.stringContaining("keeps ending")]]);
});

test("perl-ext-blacklist keeps extensions out of the tabs", async () => {
  const homes = [];
  const spy = { api: 1, attach: (self) => void homes.push(self.term) };
  const t = await open(["perl-ext-blacklist: other, spy"], [], { spy });
  expect(homes.map((term) => term === t.term)).toEqual([true]);
});
