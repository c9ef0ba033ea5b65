import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("bash edits a line, completes a name and interrupts a job", async () => {
  const rig = await testRig();
  rig.write("grüße.txt", "");
  const term = await rig.open({ script: "PS1='$ ' exec bash --norc" });
  await expect.poll(() => term.text()).toBe("$");
  await rig.type("cho gr\t");
  await rig.key("Home", "e", "Return");
  await expect.poll(() => term.text()).toBe("$ echo grüße.txt\ngrüße.txt\n$");
  await rig.type("clear; echo asleep; sleep 99\n");
  await expect.poll(() => term.text()).toBe("asleep");
  await rig.key("ctrl+c");
  await expect.poll(() => term.text()).toMatch(/^asleep\n\^C\n+\$$/);
  expect(term.stderr).toBe("");
});

test("vim edits a file on the alternate screen, with keys and mouse, and leaves the old screen behind", async () => {
  const rig = await testRig();
  rig.write("file", "one\n日本 two\nthree\n");
  const term = await rig.open({
    script: "echo before; vim -u NONE -N -c 'set mouse=a ttymouse=sgr' file; echo after; cat",
  });
  await expect.poll(() => term.text()).toMatch(/^one\n日本 two\nthree\n~/);
  await term.click([1, 5]);
  await rig.type("cw2");
  await rig.key("Down", "End", "exclam", "Escape");
  await rig.type(":wq\n");
  await expect.poll(() => term.text()).toBe("before\nafter");
  expect(rig.read("file")).toBe("one\n日本 2\nthree!\n");
});

test("tmux splits the window and follows a resize", async () => {
  const rig = await testRig();
  const tmux = ["tmux", "-S", rig.path("tmux")];
  const term = await rig.open({
    script: `exec ${tmux.join(" ")} -f /dev/null new 'echo left; cat' \\; set destroy-unattached`,
  });
  await expect.poll(() => term.text()).toMatch(/^left\n/);
  await rig.key("ctrl+b", "percent");
  await expect.poll(async () => (await term.screen())[5]).toBe(`${" ".repeat(40)}│`);
  const cell = await term.cellBox([0, 0]);
  await rig.xdotool("windowsize", term.id, 100 * cell.width, 30 * cell.height);
  await expect.poll(async () => (await term.screen())[28]).toBe(`${" ".repeat(50)}│`);
  await rig.run([...tmux, "kill-server"]);
});

test("less pages and searches", async () => {
  const rig = await testRig();
  const term = await rig.open({ script: "seq 1000 >numbers; less numbers" });
  const top = async () => (await term.screen())[0];
  await expect.poll(top).toBe("1");
  await rig.key("Next");
  await expect.poll(top).toBe("24");
  await rig.type("/^500\n");
  await expect.poll(top).toBe("500");
});

test("Print sends the screen, and with Control the history; output prints only if print-pipe is set", async () => {
  const rig = await testRig();
  rig.write("bin/lpr", '#!/bin/sh\ncat >>"$HOME/printed"\n', 0o755);
  const script = "seq 30; printf 'a\\tb\\033[i\\033[5n'; stty raw -echo; head -c4 >ready; cat";
  const term = await rig.open({
    flags: ["+print-pipe"],
    script,
    env: { PATH: `${rig.path("bin")}:${process.env.PATH}` },
  });
  await expect.poll(() => rig.read("ready")).not.toBe("");
  await rig.key("ctrl+Print");
  await expect.poll(() => rig.read("printed")).toMatch(/^1\n2\n(\d+\n){28}a {7}b.*\n$/);
  expect(term.stderr).toBe("");
});
