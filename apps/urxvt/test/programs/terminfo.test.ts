import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("tmux with no configuration passes on exact colours, strike-through, a curly underline and what it copies", async () => {
  const rig = await testRig();
  const inner = rig.write(
    "inner",
    String.raw`printf '\033[48;2;30;40;90m    \033[m\n\033[9m    \033[m\n\033[4:3;58:2::255:0:0m    \033[m\n'
     read line; tmux set-buffer -w copied; read line`,
  );
  const term = await rig.open({
    script: `exec tmux -S tmux.sock -f /dev/null new sh ${inner} \\; set destroy-unattached`,
  });
  await expect.poll(() => term.colors([0, 1])).toEqual(["1e285a"]);
  await expect.poll(async () => (await term.colors([1, 1])).length).toBeGreaterThan(1);
  await expect.poll(() => term.colors([2, 1])).toContain("ff0000");
  await rig.key("Return");
  await expect.poll(() => rig.selection("clipboard")).toBe("copied");
});

test("our folder comes once, before the user's and the system's", async () => {
  const rig = await testRig();
  await rig.open({ script: "echo $TERMINFO_DIRS >dirs; tput -T xterm cols >cols; cat" });
  await expect.poll(() => rig.read("cols")).not.toBe("");
  const ours = rig.read("dirs").trim();
  expect(ours).toMatch(/^[^:]*\/share\/terminfo:$/);
  await rig.open({ env: { TERMINFO_DIRS: `/mine:${ours}` }, script: "echo $TERMINFO_DIRS >nested; cat" });
  await expect.poll(() => rig.read("nested")).toBe(`${ours}/mine:\n`);
});
