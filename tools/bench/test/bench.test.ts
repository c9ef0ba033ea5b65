import { expect, test } from "vitest";
import { measureAll } from "../src/section.ts";
import { markdownTable } from "../src/table.ts";
import { WORKLOADS, workload } from "../src/workloads.ts";

test.each(WORKLOADS)("the %s workload is the same every time, and whole UTF-8", (name) => {
  const data = workload(name, 2);
  expect(data.equals(workload(name, 2))).toBe(true);
  expect(Math.floor(data.length / 1e5)).toBe(20);
  expect(data.toString()).not.toContain("\ufffd");
});

test("subjects take turns, and the table shows medians and the ratio to the best other", async () => {
  const samples = [9, 2, undefined, 100, 4, undefined, 6, 3, undefined];
  const take = async () => samples.shift();
  const rows = await measureAll(["a", "b", "c"], [{ label: "speed", better: "higher", take }], 3);
  expect(markdownTable(["a", "b", "c"], rows, "ratio").split("\n")[2]).toBe("| speed | 9.0 | 3.0 |  | 3.00× |");
});

test("a ratio above 1 is a win also where less is better", () => {
  const rows = [{ label: "ms", better: "lower", figures: [2, 8, 6] }];
  expect(markdownTable(["a", "b", "c"], rows, "ratio").split("\n")[2]).toBe("| ms | 2.0 | 8.0 | 6.0 | 3.00× |");
});
