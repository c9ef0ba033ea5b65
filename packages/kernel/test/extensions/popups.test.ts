import { GET_BASEBG } from "@urxvt-ts/api";
import { expect, test } from "vitest";
import { openProbe } from "./open.ts";

const RIGHT = { button: 3 };

async function openMenu(row = 5, col = 20, options = {}) {
  const attach = (self) => ({
    on_key_press: () => self.log("key"),
    on_button_press(event) {
      const popup = self.popup(event);
      if (!popup) return self.log("no grab");
      popup.add_title("Menu\x1b[H");
      popup.add_separator();
      popup.add_button("日本語 button", (cause, item) => self.log(`${item.text} ${cause.type}`));
      popup.add_toggle("toggle", false, (on) => self.log(`toggle ${on}`));
      popup.add_item({
        text: "own",
        render: (_, width) => `width ${width}`,
        rend: { normal: "41" },
        activate: () => JSON.parse("{"),
      });
      for (const hook of self.option_popup_hook) {
        const offer = hook(popup);
        if (offer) popup.add_toggle(...offer);
      }
      popup.show();
      return true;
    },
  });
  const opened = await openProbe(attach, options);
  opened.t.mouseDown(row, col, RIGHT);
  return { ...opened, menu: opened.t.others()[0] };
}

test("a menu is a window of its own, under the pointer", async () => {
  const { t, menu } = await openMenu();
  expect(t.popup()).toEqual(["Menu·[H", "─────────────", "日本語 button", "  toggle", "width 13"]);
  expect(menu.window.geometry).toMatchObject({ cols: 13, rows: 5, x: 138, y: 93 });
  expect([0, 2, 4].map((row) => GET_BASEBG(menu.rendAt(row, 12)) - 2)).toEqual([4, 7, 1]);
  expect([menu.pty, menu.terminal.extensions, menu.window.frame.cursor.visible]).toEqual([undefined, undefined, false]);
  expect([menu.terminal.settings.flag("override-redirect"), t.display.grabbedBy]).toEqual([true, t.window]);
});

test("releasing the opening button chooses and closes", async () => {
  const { t, menu } = await openMenu();
  t.mouseMove(7, 20);
  expect(GET_BASEBG(menu.rendAt(2, 0)) - 2).toBe(6);
  t.mouseUp(7, 20, RIGHT);
  expect([t.warnings, t.popup(), t.display.grabbedBy]).toEqual([["日本語 button 5"], undefined, undefined]);
  t.type("a");
  expect(t.sent()).toBe("a");
});

test("another button flips toggles and leaves it open; a release outside chooses nothing", async () => {
  const { t } = await openMenu();
  t.click(8, 20);
  expect(t.popup()[3]).toBe("* toggle");
  t.click(8, 20);
  t.mouseUp(8, 60, RIGHT);
  expect([t.warnings, t.popup()]).toEqual([["toggle true", "toggle false"], undefined]);
});

test("keys skip inert rows, wrap around, and reach nobody else", async () => {
  const { t } = await openMenu();
  t.press("x", "Up", "Up", "space", "Down", "Down", "Return");
  expect([t.warnings, t.popup(), t.sent()]).toEqual([["toggle true", "日本語 button 2"], undefined, ""]);
});

test("Escape closes it", async () => {
  const { t } = await openMenu();
  t.press("Down", "Escape");
  expect([t.warnings, t.popup(), t.display.grabbedBy]).toEqual([[], undefined, undefined]);
});

test("it stays on the screen, and a click that does not move chooses nothing", async () => {
  const { t, menu } = await openMenu(57, 191, { cols: 192, rows: 60 });
  expect(menu.window.geometry).toMatchObject({ x: 1920 - 132, y: 1200 - 102 });
  t.mouseUp(57, 191, RIGHT);
  expect([t.warnings, t.popup()]).toEqual([[], undefined]);
});

test("there is none while another program has the grab", async () => {
  const { t } = await openMenu(5, 20, {
    prepare: (display) => Object.assign(display, { grabbedBy: "another program" }),
  });
  expect([t.warnings, t.popup()]).toEqual([["no grab"], undefined]);
});

test("a fault is that of the extension which offered the row", async () => {
  const guest = (self) => {
    self.option_popup_hook.push(() => undefined);
    self.option_popup_hook.push(() => ["guest", true, () => JSON.parse("{")]);
  };
  const { t } = await openMenu(5, 20, { extensions: { guest } });
  t.choose("* guest");
  t.mouseDown(5, 20, RIGHT);
  t.choose("width");
  expect(t.warnings).toEqual([
    expect.stringMatching(/^extension guest: option_popup_hook: /),
    expect.stringMatching(/^extension probe: the menu item "own": /),
  ]);
});

test.each(["destroy", "detach"])("it ends with %s", async (call) => {
  const { t, self } = await openMenu();
  self[call]();
  expect([t.others(), t.display.grabbedBy, t.warnings]).toEqual([[], undefined, []]);
});

test("one whose builder throws leaves no grab", async () => {
  const { t } = await openProbe((self) => ({ on_button_press: (event) => self.popup(event).nothing() }));
  t.mouseDown(0, 0);
  t.type("a");
  expect([t.display.grabbedBy, t.sent()]).toEqual([undefined, "a"]);
});
