import { existsSync, readFileSync } from "node:fs";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "selection-pastebin": extension }, ...options });

async function upload(resources) {
  const t = await open({ resources: { "keysym.F2": "perl:selection-pastebin:remote-pastebin", ...resources } });
  t.output("secret words");
  t.drag([0, 0], [0, 6]);
  t.press("F2");
  return t;
}

test("uploads from a private folder, selects the URL and cleans up", async () => {
  const t = await upload({
    "selection-pastebin.cmd": "f=%; cp $f ~/got; echo $f $(ls -ld $(dirname $f) | cut -c1-10) >~/where",
    "selection-pastebin.url": "https://paste.example/%",
  });
  const name = "5ebe2294ecd0e0f08eab7690d2a6ee69.txt";
  await t.until(() => t.overlays()[0] === `uploaded as ${name}`);
  const [path, mode] = readFileSync(`${t.home}/where`, "utf8").split(/\s/);
  expect(t.selection()).toBe(`https://paste.example/${name}`);
  expect(readFileSync(`${t.home}/got`, "utf8")).toBe("secret");
  expect([mode, existsSync(path)]).toEqual(["drwx------", false]);
});

test("a failing command shows its status and leaves the selection", async () => {
  const t = await upload({ "selection-pastebin.cmd": "exit 7", "selection-pastebin.url": "%" });
  await t.until(() => t.overlays()[0] === "ERROR: command returned status 7");
  expect(t.selection()).toBe("secret");
});

test("with no command it names the resource", async () => {
  const t = await upload({});
  expect(t.overlays()).toEqual(["set the resource selection-pastebin.cmd first"]);
});
