import { expect, test } from "vitest";
import released from "./support/released-exports.json";

test.each(Object.entries(released))("%s exports all that it did in version 0.1.0", async (specifier, names) => {
  const today = await import(specifier);
  expect(names.split(" ").filter((name) => !(name in today))).toEqual([]);
});
