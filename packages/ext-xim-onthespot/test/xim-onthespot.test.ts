import { RS_Italic, RS_RVid, RS_Uline, XIMHighlight, XIMReverse, XIMUnderline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

async function composing(prompt = "$ ") {
  const t = await openTerminal({ extensions: { "xim-onthespot": extension }, cols: 10 });
  const tell = (event) => {
    t.window.listener.preedit(event);
    t.advance(100);
  };
  t.output(prompt);
  tell({ kind: "start" });
  const draw = (fields) => tell({ kind: "draw", caret: 99, first: 0, length: 0, ...fields });
  return { t, tell, draw };
}

test("shows the text at the cursor as it is edited, and leaves the screen alone", async () => {
  const { t, tell, draw } = await composing();
  draw({ text: "にh" });
  expect(t.visible()).toEqual(["$ にh"]);
  draw({ first: 1, length: 1, text: "ほん" });
  expect(t.visible()).toEqual(["$ にほん"]);
  draw({ length: 1 });
  expect([t.visible(), t.screen()]).toEqual([["$ ほん"], ["$"]]);
  tell({ kind: "done" });
  expect([t.visible(), t.sent(), t.warnings]).toEqual([["$"], "", []]);
});

test("the input method's marks become styles, also when they come without text", async () => {
  const { t, draw } = await composing();
  draw({ text: "abc", feedback: [XIMUnderline, XIMUnderline, XIMHighlight] });
  expect([t.marked(RS_Uline), t.marked(RS_Italic)]).toEqual([["ab"], ["c"]]);
  draw({ first: 1, length: 1, feedback: [XIMReverse] });
  expect([t.visible(), t.marked(RS_RVid)]).toEqual([["$ abc"], ["b"]]);
});

test("the text moves left to fit, and scrolls to keep the caret in sight", async () => {
  const { t, tell, draw } = await composing("12345678");
  draw({ text: "abcd" });
  expect(t.visible()).toEqual(["12345abcd"]);
  draw({ first: 4, text: "efghijkl" });
  expect(t.visible()).toEqual(["defghijkl"]);
  tell({ kind: "caret", position: 0, direction: 10, style: 1 });
  expect(t.visible()).toEqual(["abcdefghij"]);
});

test("the text follows the echo of what was committed", async () => {
  const { t, draw } = await composing();
  draw({ text: "글" });
  t.output("한");
  expect(t.visible()).toEqual(["$ 한글"]);
});
