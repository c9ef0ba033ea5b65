import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { clickthrough: extension }, ...options });

test("a value that is not understood is named", async () => {
  const t = await open({ resources: { clickthrough: "maybe" } });
  expect(t.warnings).toEqual(['clickthrough: "maybe" is not on, off or disable']);
});
