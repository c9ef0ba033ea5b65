import { existsSync, readFileSync } from "node:fs";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "remote-clipboard": extension }, ...options });

function choose(t, label) {
  const rows = [...t.term.selection_popup_hook].map((hook) => hook(undefined, t.term.selection()));
  rows.find((row) => row[0] === label)[1](t.term.selection());
}

async function withSelection(resources) {
  const t = await open({ resources, realCommands: true });
  t.output("grüße");
  t.drag([0, 0], [0, 5]);
  return t;
}

test("stores the selection through the command", async () => {
  const t = await withSelection({ "remote-selection.store": 'cat >"$HOME/stored"' });
  choose(t, "selection => remote");
  await t.until(() => t.overlays()[0] === "selection stored (status 0)" && existsSync(`${t.home}/stored`));
  expect(readFileSync(`${t.home}/stored`, "utf8")).toBe("grüße");
});

test("fetches the selection from the command", async () => {
  const t = await withSelection({ "remote-clipboard.fetch": "printf 'von fern'" });
  choose(t, "remote => selection");
  await t.until(() => t.overlays()[0] === "selection fetched");
  expect(t.selection()).toBe("von fern");
});

test("a failing command shows its status and leaves the selection", async () => {
  const t = await withSelection({ "remote-clipboard.fetch": "echo half; exit 3" });
  choose(t, "remote => selection");
  await t.until(() => t.overlays()[0]?.includes("status 3"));
  expect(t.selection()).toBe("grüße");
});

test("with no command it names the resource", async () => {
  const t = await withSelection({});
  choose(t, "selection => remote");
  expect(t.overlays()).toEqual(["set the resource remote-clipboard.store first"]);
});
