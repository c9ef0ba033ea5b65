import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "block-graphics-to-ascii": extension }, ...options });

test.each([
  ["┌─┐│ ━┃╌╎", "+-+| -|-|"],
  ["═║╔╱╲╳╴╵", "=|+/\\X-|"],
  ["▀▁▄▌▐▔░█ 日本", "#__||~## 日本"],
  ["\x1b(0lqkxaf\x1b(Bq", "+-+!#°q"],
])("%j is shown as %j", async (output, shown) => {
  const t = await open();
  t.output(output);
  expect(t.screen()).toEqual([shown]);
});
