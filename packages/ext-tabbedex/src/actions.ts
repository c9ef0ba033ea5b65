import { ControlMask, type KeyEvent, ShiftMask, type Term } from "@urxvt-ts/api";
import { exactModifiers } from "@urxvt-ts/ext-kit";
import type { Tabs } from "@urxvt-ts/tabs";

const SHIFT_KEYS = new Map(Object.entries({ Down: "new_tab", Up: "rename_tab", Left: "prev_tab", Right: "next_tab" }));

export interface Commands {
  /** `template` stands in for `tab-arguments`. */
  open(template: string | undefined, index?: number): void;
  rename(): void;
}

/** The action of one of the default keys. */
export function defaultAction(term: Term, { state }: KeyEvent, keysym: number, tabCount: number): string | undefined {
  const modifiers = exactModifiers(term, state);
  if (modifiers === 0) return undefined;
  const key = term.XKeysymToString(keysym) ?? "";
  if (modifiers === ShiftMask) return SHIFT_KEYS.get(key);
  if (modifiers === term.ModMetaMask && /^F([1-9]|1[0-2])$/.test(key)) return `goto_tab_${key.slice(1)}`;
  // With one tab there is nothing to move, and the shell keeps its word-wise movement.
  const moves = modifiers === ControlMask && tabCount > 1 && (key === "Left" || key === "Right");
  return moves ? `move_tab_${key.toLowerCase()}` : undefined;
}

/** False if there is no such action. */
export function runAction(action: string, tabs: Tabs, commands: Commands): boolean {
  const [, name, argument] = /^([^:]*)(?::(.*))?$/s.exec(action) ?? [];
  const wrap = argument !== "nowrap";
  const number = Number(/^goto_tab_(-?\d+)$/.exec(name)?.[1]);
  if (number) tabs.select(tabs.all.at(number > 0 ? number - 1 : number));
  else if (name === "new_tab") commands.open(argument);
  else if (name === "new_tab_before_this") commands.open(argument, tabs.index);
  else if (name === "new_tab_after_this") commands.open(argument, tabs.index + 1);
  else if (name === "next_tab" || name === "prev_tab") tabs.step(name === "next_tab" ? 1 : -1, { wrap });
  else if (name === "move_tab_left" || name === "move_tab_right") move(tabs, name === "move_tab_right" ? 1 : -1, wrap);
  else if (name === "kill_tab") tabs.current?.term.destroy();
  else if (name === "rename_tab") commands.rename();
  else return false;
  return true;
}

function move(tabs: Tabs, by: number, wrap: boolean): void {
  const { all, index } = tabs;
  if (!wrap && !all[index + by]) return;
  const to = tabs.wrapped(by);
  all.splice(to, 0, ...all.splice(index, 1));
  tabs.layOut();
}
