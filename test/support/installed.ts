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
