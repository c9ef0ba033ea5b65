import { readFileSync } from "node:fs";
import { executable } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const PROBE = readFileSync(new URL("surface.pl", import.meta.url), "utf8");
const SHOWN = `${Array.from({ length: 40 }, (_, n) => `line ${n + 1}\r\n`).join("")}tab\there é日本 \x1b[1;31mred\x1b[m\r\n${"x".repeat(100)}\r\nend`;

/** The perl package's README lists these. */
const INTERNAL =
  /::(?:bootstrap|usage|parse_resource|_new|_\w+_selection_request|scan_extensions|set_should_invoke|put_option_db|(?:anyevent|on_disable|pixbuf)::DESTROY)$/;
const NUMBERED_DIFFERENTLY = /::(?:Color_(?:border|fade|pointer_.g)|NRS_COLORS|TOTAL_COLORS|NUM_RESOURCES)$/;

async function surfaceOf(command) {
  const rig = await testRig();
  rig.write(".urxvt/ext/probe", PROBE);
  const resources = ["keysym.F5: probe:go", "probe.on: yes", "probe.off: no"];
  const term = await rig.open({ command: [command], flags: ["-pe", "probe"], resources });
  await term.feed(SHOWN);
  await rig.key("F5");
  await expect.poll(() => rig.read("surface")).toMatch(/end => end\n$/);
  const entries = rig.read("surface").matchAll(/^(.*) => (.*)$/gm);
  return Object.fromEntries(
    Array.from(entries, ([, key, value]) => [key, NUMBERED_DIFFERENTLY.test(key) ? "a number" : value]).filter(
      ([key]) => !INTERNAL.test(key),
    ),
  );
}

test("a script finds every name that it finds in urxvt, and gets the same answers", async () => {
  const [theirs, ours] = [await surfaceOf("/usr/bin/urxvt"), await surfaceOf(executable())];
  expect(Object.keys(theirs).length).toBeGreaterThan(500);
  expect(ours).toMatchObject(theirs);
});
