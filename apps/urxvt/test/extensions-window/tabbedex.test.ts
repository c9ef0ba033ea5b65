import { executable, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("with real shells: a new tab's size, directory and %p, and a command that does not exist", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  rig.write("project/note", "");
  const resources = [
    "tabbedex.tab-arguments: -e env BESIDE=%p %E",
    "keysym.F1: tabbedex:new_tab:-e no-such-command",
  ].flatMap((line) => ["-xrm", `URxvt.${line}`]);
  const window = rig.spawn([executable(), "-pe", "tabbedex", ...resources]);
  await until(
    "the focus",
    async () => (await rig.x.property(await rig.x.focusedWindow(), "WM_CLASS").catch(() => "")).length,
  );
  await rig.type('cd project; echo $$ $(stty size) >"$HOME/first"\n');
  const [pid, ...size] = (await until("the first shell", () => rig.read("first"))).trim().split(" ");
  await rig.key("F1", "shift+Down");
  await rig.type('echo $BESIDE $(ls) $(stty size) >"$HOME/second"; exit\n');
  await expect.poll(() => [size, rig.read("second")]).toEqual([["24", "80"], `${pid} note 23 80\n`]);
  expect(window.stderr).toMatch(/^urxvt: .*cannot run "no-such-command": command not found\n$/);
});
