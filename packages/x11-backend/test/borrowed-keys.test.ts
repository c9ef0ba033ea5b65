import { settingsFromFlags } from "@urxvt-ts/kernel";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, onTestFinished, test, vi } from "vitest";
import { wordRequest } from "../src/connection/encode.ts";
import { EventType } from "../src/connection/events.ts";
import { hiddenWindow } from "../src/connection/hidden-window.ts";
import { packWords } from "../src/connection/properties.ts";
import { ComposeTables } from "../src/keyboard/composer.ts";
import { KeyInput } from "../src/keyboard/key-input.ts";
import { Keyboard } from "../src/keyboard/keyboard.ts";
import { TypingBurst } from "../src/keyboard/typing-burst.ts";
import { connect } from "./studio.ts";

const CHANGE_KEYBOARD_MAPPING = 100;
const SPARE = 248;

/** All steps are synchronous, so none of our events is handled before `typed` is awaited. */
async function borrower() {
  const rig = await testRig();
  const [{ x }, { x: other }] = [await connect(rig.display), await connect(rig.display)];
  const texts: string[] = [];
  const listener = { keyPress: (_, key) => texts.push(key.text), keyRelease() {}, frameShown() {} };
  const display = { x, keyboard: new Keyboard(x), composeTables: new ComposeTables() };
  const keys = new KeyInput(
    display,
    { listener, env: {}, settings: settingsFromFlags([]) } as never,
    expect.unreachable,
  );
  const window = hiddenWindow(x, (event, packet) => "keycode" in event && keys.handle(event, packet));
  onTestFinished(() => keys.dispose());
  x.sync();
  return {
    bind(character?: string) {
      const keysym = character ? 0x1000000 + character.charCodeAt(0) : 0;
      other.send(wordRequest(CHANGE_KEYBOARD_MAPPING, 1, [SPARE | (1 << 8), keysym]));
      other.sync();
    },
    send(type: number) {
      other.core.SendEvent(window.id, 0, 0, packWords([type | (SPARE << 8), 0, 0, window.id, 0, 0, 0, 0]));
      other.sync();
    },
    /** We read the socket in some wait, and the server gets to what we then ask. */
    glance() {
      x.sync();
      x.sync();
    },
    typed: () => new Promise((resolve) => x.fence(() => resolve(texts.join("")))),
  };
}

test("a borrowed key means what it did when pressed, though its event waits in the queue", async () => {
  const { bind, send, glance, typed } = await borrower();
  for (const character of "日本") {
    bind(character);
    send(EventType.KeyPress);
    glance();
    send(EventType.KeyRelease);
    bind();
  }
  expect(await typed()).toBe("日本");
});

test("a press whose binding was missed is taken from the binding for its release", async () => {
  const { bind, send, glance, typed } = await borrower();
  bind("日");
  send(EventType.KeyPress);
  bind();
  glance();
  bind("日");
  send(EventType.KeyRelease);
  glance();
  bind();
  expect(await typed()).toBe("日");
});

test("frames wait while keys follow a change of layout closely, and for 2 s at most", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const layout = { changedAt: Number.NEGATIVE_INFINITY };
  const ended = vi.fn();
  const burst = new TypingBurst(layout, ended);
  const type = (count: number) => {
    for (let left = count; left > 0; left--) {
      burst.keyPressed();
      vi.advanceTimersByTime(10);
    }
    return [burst.running, ended.mock.calls.length];
  };
  expect(type(1)).toEqual([false, 0]);
  layout.changedAt = performance.now();
  expect(type(190)).toEqual([true, 0]);
  expect(type(20)).toEqual([false, 1]);
});
