import { mkdirSync } from "node:fs";
import { executable } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { dependencies, urxvt } from "../package.json";

test("its package carries exactly its members", () => {
  expect(Object.keys(dependencies)).toEqual(urxvt.members.map((name) => `@urxvt-ts/ext-${name}`));
});

test("the start loads only those members that have something to do before their first use", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["--perl-ext-common", "modern"], env: { URXVT_PERL_VERBOSITY: "3" } });
  await term.sync();
  const loaded = term.stderr
    .trim()
    .split("\n")
    .map((line) => /^urxvt: loading extension (\S+)/.exec(line)?.[1] ?? line);
  expect(loaded).toEqual(["shell-integration", "font-size", "links", "prompt-jump", "vtwheel"]);
});

test("in bash: a hint opens a URL, the palette selects the output, and a new window starts where the shell is", async () => {
  const rig = await testRig();
  mkdirSync(rig.path("there"));
  const launcher = rig.write("launch", '#!/bin/sh\necho "$1" >>"$HOME/launched"\n', 0o755);
  rig.write(".bashrc", "PS1='$ '; PROMPT_COMMAND='basename $PWD >>~/prompts'");
  const flags = ["-geometry", "+0+0", "-pe", "modern", "-xrm", `URxvt.url-launcher: ${launcher}`];
  const program = rig.spawn([executable(), ...flags], { env: { SHELL: "/bin/bash" } });
  const prompts = () => rig.read("prompts").split("\n").slice(1, -1);
  await rig.xdotool("mousemove", 20, 200);
  await expect.poll(() => rig.read("prompts")).not.toBe("");
  await rig.xdotool("search", "--sync", "--onlyvisible", "--pid", program.pid);
  await rig.type("cd there; echo https://example.org/a\n");
  await expect.poll(prompts).toEqual(["there"]);

  await rig.key("ctrl+shift+h", "a");
  await expect.poll(() => rig.read("launched")).toBe("https://example.org/a\n");
  await rig.key("ctrl+shift+p");
  await rig.type("last output");
  await rig.key("Return");
  await expect.poll(() => rig.selection()).toBe("https://example.org/a\n");
  await rig.key("ctrl+shift+n");
  await expect.poll(prompts).toEqual(["there", "there"]);
  expect(program.stderr).toBe("");
});
