import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openTerminal } from "@urxvt-ts/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { launch, runCommand, shellQuote } from "../src/index.ts";

async function extensionWith(env = {}) {
  const found = [];
  const t = await openTerminal({ extensions: { probe: (self) => void found.push(self) }, env });
  return { t, self: found[0] };
}

describe("launch", () => {
  async function launched(programs, launcher, groups) {
    const PATH = mkdtempSync(join(tmpdir(), "launchers-"));
    onTestFinished(() => rmSync(PATH, { recursive: true }));
    for (const name of programs) writeFileSync(join(PATH, name), "", { mode: 0o755 });
    const { t, self } = await extensionWith({ PATH });
    launch(self, launcher, groups);
    return [...t.launched, ...t.warnings];
  }

  test.each([
    ["web", ["a; $(b) `c`"], ["web", "a; $(b) `c`"]],
    ["web --tab", ["u"], ["web", "--tab", "u"]],
    ["my web", ["u"], ["my web", "u"]],
    [`web +$2 \${1}x --at=$& $9`, ["all", "a b $2", "7"], ["web", "+7", "a b $2x", "--at=all", ""]],
    ["web", ["--evil"], ["web", "./--evil"]],
    ["web $1$2", ["", "", "+!rm"], ["web", "./+!rm"]],
    ["web", ["+4912345"], ["web", "+4912345"]],
    [undefined, ["u"], ["xdg-open", "u"]],
  ])("%s with %j", async (launcher, groups, argv) => {
    expect(await launched(["web", "my web", "xdg-open"], launcher, groups)).toEqual([argv]);
  });

  test("a missing launcher is named, and the desktop's opener takes over", async () => {
    expect(await launched(["xdg-open"], "web", ["u"])).toEqual([
      ["xdg-open", "u"],
      expect.stringContaining("web is not installed; using xdg-open"),
    ]);
    expect(await launched([], undefined, ["u"])).toEqual([expect.stringContaining("set URxvt.url-launcher")]);
  });

  test("matched text cannot name the program", async () => {
    expect(await launched(["web"], "$1 x", ["", "web"])).toEqual([expect.stringContaining("choose the program")]);
  });

  test("~ stands for the home folder", async () => {
    const { t, self } = await extensionWith();
    t.writeFile("bin/web", "");
    chmodSync(join(t.home, "bin/web"), 0o755);
    launch(self, "~/bin/web", ["u"]);
    expect(t.launched).toEqual([[join(t.home, "bin/web"), "u"]]);
  });
});

describe("runCommand", () => {
  async function run(line, options) {
    const { t, self } = await extensionWith({ WHO: "me" });
    const results = [];
    runCommand(self, line, options, (result) => results.push(result));
    expect(results).toEqual([]);
    return { t, ...(await t.until(() => results[0])) };
  }

  test("passes large input through, in the terminal's environment", async () => {
    const input = "日本😀".repeat(100_000);
    const { failure, output } = await run("echo $WHO; cat", { input, capture: true });
    expect([failure, output === `me\n${input}`]).toEqual([undefined, true]);
  });

  test("reports the status and the complaint of a command that does not read its input", async () => {
    const { t, failure } = await run("echo oops >&2; exit 3", { input: "x".repeat(1_000_000) });
    expect(failure).toBe("status 3");
    expect(await t.until(() => t.warnings[0])).toMatch(/: oops$/);
  });

  test("gives up on output without end", async () => {
    expect((await run("yes 2>&-", { capture: true })).failure).toBe("more than 64 MB of output");
  });
});

test("a real shell reads shellQuote's result as the same one word", () => {
  const text = "a b\t'\"\\$(x)`y`;*~#\né😀";
  expect(execFileSync("sh", ["-c", `printf '[%s]' ${shellQuote(text)}`], { encoding: "utf8" })).toBe(`[${text}]`);
});
