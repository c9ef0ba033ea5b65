import type { OpenOptions, Rig } from "@urxvt-ts/x-rig";
import { expect } from "vitest";

/** The names of the extensions that the installation in `prefix` finds. */
export async function extensionsIn(rig: Rig, prefix: string): Promise<string[]> {
  return (await rig.output([`${prefix}/bin/urxvt-ext`, "list", "--names"])).trim().split("\n");
}

/** Opens a window, and checks that it draws, takes keys and runs the selection extension, all without a warning. */
export async function expectWorkingTerminal(rig: Rig, options: OpenOptions): Promise<void> {
  const term = await rig.open(options);
  await term.feed("\x1b[41m \x1b[m see https://example.org/?a=(b) here");
  await expect.poll(() => term.colors([0, 0])).toEqual(["cd0000"]);
  // The built-in choice of a word would stop at the question mark.
  await term.click([0, 10], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("https://example.org/?a=(b)");
  await rig.type("hi");
  await expect.poll(() => term.sent()).toBe("hi");
  expect(term.stderr).toBe("");
}

/** Runs all of an installation's extensions in one window, and has those with files of their own use them. */
export async function expectEveryExtensionToRun(rig: Rig, prefix: string): Promise<void> {
  const command = [`${prefix}/bin/urxvt`];
  // These two take the window over.
  const names = (await extensionsIn(rig, prefix)).filter((name) => !["kuake", "tabbed"].includes(name));
  rig.write(".urxvt/ext/script", 'sub on_start { $_[0]->cmd_parse ("from Perl"); () }');
  const image = rig.write("image.xpm", '/* XPM */\nstatic char *image[] = { "1 1 1 1", "x c #123456", "x" };\n');
  const term = await rig.open({ command, flags: ["-pe", [...names, "script"].join(), "-pixmap", image] });
  await expect.poll(() => term.text()).toBe("from Perl");
  await expect.poll(() => term.colors([9, 9])).toEqual(["123456"]);

  const tabs = await rig.open({ command, flags: ["-pe", "tabbed"] });
  await tabs.feed("in a tab");
  expect([await tabs.text(), tabs.stderr, term.stderr]).toEqual(["in a tab", "", ""]);
}
