import { ControlMask, DEFAULT_RSTYLE, defineExtension, type KeyEvent, SET_COLOR, ShiftMask } from "@urxvt-ts/api";
import { exactModifiers } from "@urxvt-ts/ext-kit";
import { commandOf, containerHandlers, type Tab, TabBar, Tabs } from "@urxvt-ts/tabs";
import { labelsOf } from "./labels.ts";

const NEW_BUTTON = "[NEW] ";

export default defineExtension((self) => {
  const color = (name: string, fallback: number) => {
    const number = Number.parseInt(self.x_resource(`%.${name}`) ?? "", 10);
    return 2 + (Number.isNaN(number) ? fallback : number);
  };
  const barStyle = SET_COLOR(DEFAULT_RSTYLE, color("tabbar-fg", 3), color("tabbar-bg", 0));
  const tabStyle = SET_COLOR(DEFAULT_RSTYLE, color("tab-fg", 0), color("tab-bg", 1));
  /** Tabs that have printed something since they were last shown. */
  const active = new WeakSet<Tab>();
  const bar = new TabBar(self);
  const tabs: Tabs = new Tabs(self, {
    attach: (tab) => ({ on_key_press: (event, keysym) => tabs.all.includes(tab) && shortcut(event, keysym) }),
    changed: draw,
    shown: watchOutput,
    hasBar: () => true,
    successor: () => tabs.all.length - 1,
  });
  const open = () => tabs.open(tabs.current ? [] : commandOf(self.term));

  /** `[NEW] | 1 vim |*2 make*|` */
  function draw(): void {
    tabs.remember();
    const titles = tabs.all.map(({ term }) => term.title());
    const labels = labelsOf(self, titles, tabs.index, self.ncol - NEW_BUTTON.length - 1);
    bar.draw({
      style: barStyle,
      button: { text: NEW_BUTTON, style: tabStyle, target: "new" },
      current: tabs.current,
      tabs: tabs.all.map((tab, index) => {
        const edge = active.has(tab) ? "*" : " ";
        return { text: edge + labels[index] + edge, style: tab === tabs.current ? tabStyle : barStyle, target: tab };
      }),
    });
  }

  /** Only until the first output, so that a flood pays nothing. */
  function watchOutput(tab: Tab, shown: boolean): void {
    const notice = () => {
      active.add(tab);
      tab.self.disable("add_lines");
      if (tabs.current) draw();
    };
    active.delete(tab);
    if (shown) tab.self.disable("add_lines");
    else tab.self.enable({ add_lines: notice });
  }

  function swap(by: number): void {
    const { all, index } = tabs;
    const other = tabs.wrapped(by);
    [all[index], all[other]] = [all[other], all[index]];
    draw();
  }

  function shortcut({ state }: KeyEvent, keysym: number): boolean {
    const modifiers = exactModifiers(self, state);
    const key = self.XKeysymToString(keysym);
    if (modifiers === ShiftMask && key === "Down") open();
    else if (key !== "Left" && key !== "Right") return false;
    else if (modifiers === ShiftMask) tabs.step(key === "Left" ? -1 : 1);
    // With one tab there is nothing to swap, and the shell keeps its word-wise movement.
    else if (modifiers === ControlMask && tabs.all.length > 1) swap(key === "Left" ? -1 : 1);
    else return false;
    return true;
  }

  return containerHandlers(self, tabs, bar, open);
});
