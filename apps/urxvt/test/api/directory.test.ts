import { mkdirSync, symlinkSync } from "node:fs";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const PROBE = `import { writeFileSync } from "node:fs";
export default (self) => {
  const where = () => [self.working_host ?? "here", self.working_directory, self.local_directory].join(" ");
  return { on_start: () => self.every(0.02, () => writeFileSync(self.env.HOME + "/where", where())) };
};`;

test("the directory follows a shell that reports nothing, and a report holds only while it can be true", async () => {
  const rig = await testRig();
  rig.write(".urxvt/ext/probe.ts", PROBE);
  mkdirSync(rig.path("real"));
  symlinkSync("real", rig.path("link"));
  await rig.open({ flags: ["-pe", "probe"], script: "exec bash --norc" });
  const after = async (line, where) => {
    await rig.type(`${line}\n`);
    await expect.poll(() => rig.read("where").replaceAll(rig.home, "~")).toBe(where);
  };
  await after("cd /usr", "here /usr /usr");
  await after(String.raw`cd ~/link; printf '\e]7;file://%s\a' $PWD`, "here ~/link ~/link");
  await after(String.raw`sh -c "printf '\033]7;file://far/etc\a'; read line"`, "far /etc ~/real");
  await after("", "here ~/real ~/real");
  await after("bash --norc\ncd /", "here / /");
});
