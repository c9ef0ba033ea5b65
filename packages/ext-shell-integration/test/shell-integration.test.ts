import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { urxvt as manifest } from "../package.json";
import extension from "../src/index.ts";

const open = (options) =>
  openTerminal({ extensions: { "shell-integration": { default: extension, manifest } }, ...options });

test.each([["bash", "-c", "ls"], ["bash", "--norc"], ["zsh", "-f"], ["fish", "script"], ["vim"], ["sh"]])(
  "%s %s is started as it is",
  async (file, ...args) => {
    const { pty, term } = await open({ args: ["-e", file, ...args] });
    const { URXVT_SHELL_INTEGRATION, ...env } = pty.options.env;
    expect([pty.options.args, env]).toEqual([args, term.env]);
  },
);

test("a new window has the same flags and the current directory, and runs the shell", async () => {
  const t = await open({ args: ["-bg", "red", "-e", "top"], files: { "a b/file": "" } });
  t.output(`\x1b]7;file://${t.home}/a%20b\x07`);
  t.press("C-S-N");
  const [other] = t.others();
  expect([other.pty.options.file, other.pty.options.cwd]).toEqual(["/bin/sh", `${t.home}/a b`]);
  expect([other.term.resource("color+1"), t.warnings]).toEqual(["red", []]);
});
