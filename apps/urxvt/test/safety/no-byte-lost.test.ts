import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

/** Processor time so far, in the kernel's ticks. */
function ticksOf(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return Number(fields[11]) + Number(fields[12]);
}

test.each([
  ["at once", ""],
  ["slowly", "self.on({ add_lines() { for (const end = Date.now() + 2; Date.now() < end; ); } })"],
  ["only after its end", "self.on({ start() { self.pty_ev_events(0); self.after(1, () => self.pty_ev_events(1)) } })"],
])("a child's last output arrives when the terminal reads %s", async (when, setUp) => {
  const rig = await testRig();
  const last = when === "only after its end" ? 500 : 50_000;
  const save = `self.on({ destroy: () => require("fs").writeFileSync("out", self.ROW_string(22) + self.ROW_string(23)) })`;
  const flags = ["--perl-eval", `${save}; ${setUp}`];
  await rig.open({ flags, script: `seq ${last}; printf end`, hidden: true });
  await expect.poll(() => rig.read("out")).toBe(`${last}end`);
});

test("a paste of 50 MB waits for its reader at no cost, and arrives whole", { timeout: 240_000 }, async () => {
  const rig = await testRig();
  const text = Array.from({ length: 5_000_000 }, (_, n) => `${n}`.padEnd(10)).join("");
  const script = `stty raw -echo; touch raw; dd bs=1 count=1 of=first status=none; until [ -e go ]; do sleep 0.1; done
    { cat first; head -c ${text.length - 1}; } | sha256sum >sum; sleep 60`;
  const term = await rig.open({ script });
  await until("a raw line", () => existsSync(rig.path("raw")));
  await rig.offer(text);
  await term.click([0, 0], { button: 2 });
  await until("the first byte", () => rig.read("first"), 100);

  // A terminal that spins never has a quiet half second, however busy the machine is.
  await until("the terminal to rest", async () => {
    const before = ticksOf(term.program.pid);
    await sleep(500);
    return ticksOf(term.program.pid) === before;
  });
  rig.write("go", "");
  expect(await until("the sum", () => rig.read("sum"), 100)).toContain(createHash("sha256").update(text).digest("hex"));
});

test("output that an extension gets stuck on is shown, with all that follows it", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["--perl-eval", "self.on({ bell() { for (;;); } })"] });
  await term.feed(`before\x07${"\x1b[m".repeat(1000)} after`);
  expect(await term.text()).toBe("before after");
});
