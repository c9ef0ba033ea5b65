import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

test("tells the background where the text is: at the start, after a move, and after a new image", async () => {
  const heard: string[] = [];
  const background = () => ({ on_osc_seq: (_code: number, payload: string) => heard.push(payload) > 0 });
  const t = await openTerminal({
    extensions: { "automove-background": extension, background },
    resources: { geometry: "20x5+30+40", internalBorder: 2 },
  });
  t.advance(1);
  t.window.move(-10, 200);
  t.advance(1);
  t.output("\x1b]20;new.png\x07");
  t.advance(1);
  t.output("\x1b]20;placed.png;=+1+1\x07");
  t.advance(1);
  expect(heard).toEqual([";=+32+42", ";=+-8+202", "new.png", ";=+-8+202", "placed.png;=+1+1"]);
});
