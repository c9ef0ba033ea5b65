import type { Rig, TerminalWindow } from "@urxvt-ts/x-rig";
import { expect } from "vitest";
import { run, USER_ENV } from "./scratch.ts";
import { read } from "./sources.ts";

/** Whether the first row is drawn exactly like the second, and is not blank. */
async function looksLikeRowBelow(term: TerminalWindow, cols: number): Promise<boolean> {
  const picture = await term.picture();
  const [first, second] = await Promise.all([0, 1].map((row) => term.cellBox([row, 0], cols)));
  return picture.crop(first).equals(picture.crop(second)) && picture.crop(first).colors().length > 1;
}

/** Runs every code block of the tutorial, in order, on the installation in `prefix`. */
export async function followTutorial(rig: Rig, prefix: string): Promise<void> {
  const blocks = [...read("docs/writing-an-extension.md").matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code);
  const [link, firstFile, secondFile, withHelpers, scaffold, declare, testFile, install, ...unused] = blocks;
  expect(unused).toEqual([]);

  const npmConfig = async (name: string) => (await run(["npm", "config", "get", name])).trim();
  const env = {
    HOME: rig.home,
    PATH: `${prefix}/bin:${USER_ENV.PATH}`,
    npm_config_userconfig: await npmConfig("userconfig"),
    npm_config_cache: await npmConfig("cache"),
  };
  const shell = (script: string, folder = ".") => run(["sh", "-ec", script], rig.path(folder), env);
  const typecheck = (folder: string) => run(["npx", "tsc", "--project", rig.path(folder)]);

  async function expectUnderlined(word: string, flags: string[] = []): Promise<TerminalWindow> {
    const term = await rig.open({ command: [`${prefix}/bin/urxvt`], flags: ["-pe", "spot", ...flags] });
    await term.feed(`a ${word} b\r\na \x1b[4m${word}\x1b[m b\r\n`);
    await expect.poll(() => looksLikeRowBelow(term, 20)).toBe(true);
    expect(term.stderr).toBe("");
    return term;
  }

  await shell(link);
  rig.write(".urxvt/ext/spot.ts", firstFile);
  await typecheck(".urxvt/ext");
  await expectUnderlined("TODO");

  rig.write(".urxvt/ext/spot.ts", secondFile);
  await typecheck(".urxvt/ext");
  const term = await expectUnderlined("error", ["-spot-word", "error"]);
  await rig.key("alt+t");
  await expect.poll(async () => (await term.colors([1, 70], 5)).length).toBeGreaterThan(1);

  rig.write(".urxvt/ext/where.ts", withHelpers);
  await typecheck(".urxvt/ext");
  await rig.open({ command: [`${prefix}/bin/urxvt`], flags: ["-pe", "where"] });
  await rig.key("alt+w");
  await expect.poll(() => rig.selection("clipboard")).toBe(rig.home);

  await shell(scaffold);
  await shell(declare, "urxvt-ext-spot");
  rig.write("urxvt-ext-spot/test/spot.test.ts", testFile);
  const printed = await shell(install, "urxvt-ext-spot");
  expect(printed).toContain("1 passed");
  expect(printed).toContain("URxvt.perl-ext-common: default,spot");
  await typecheck("urxvt-ext-spot");
  await expectUnderlined("packaged", ["-spot-word", "packaged"]);
}
