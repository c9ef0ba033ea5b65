import type { TerminalOptions } from "./options.ts";
import { TestTerminal } from "./test-terminal.ts";
import { World } from "./world.ts";

export { HeadlessDisplay } from "./display/display.ts";
export type { HeadlessWindow } from "./display/window.ts";
export type { FakePty } from "./fake-pty.ts";
export type * from "./options.ts";
export type { MouseOptions } from "./user.ts";
export type { TestTerminal };

/** Opens a headless terminal. Inside a vitest test it closes with the test; elsewhere call `close`. */
export async function openTerminal(options: TerminalOptions = {}): Promise<TestTerminal> {
  const vitest = process.env.VITEST ? await import("vitest") : undefined;
  const world = new World(options);
  try {
    const terminal = new TestTerminal(world, world.open());
    vitest?.onTestFinished(() => world.close());
    return terminal;
  } catch (error) {
    world.close();
    throw error;
  }
}
