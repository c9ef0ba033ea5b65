import type { Popup, PopupCalls, PopupItem } from "@urxvt-ts/api";
import { Menu } from "../popup/menu.ts";
import { type Calls, type Context, contextOf, hold, holdState, ownerOf, terminalForRequests } from "./context.ts";

export type Uses = Context<
  "hooks" | "settings" | "launch" | "display" | "services",
  "optionPopupHook" | "selectionPopupHook"
>;

const TITLE_STYLE = "38;5;11;44";

export const popupCalls: Calls<PopupCalls, Uses> = {
  popup(event) {
    const terminal = terminalForRequests(this);
    const owner = ownerOf(this);
    if (!terminal.window.system.grabInput(event.time, false)) return undefined;
    const menu = new Menu(terminal, event, () => guard.dispose());
    const guard = hold(this, () => {
      owner.forget(`grab in ${terminal.window.id}`);
      menu.close();
    });
    // A fault in the extension ends its grabs, and this menu with them.
    holdState(this, "grab", undefined);
    holdState(this, "grab", guard.dispose);

    const add = (item: PopupItem, inert?: string) => {
      const { activate, render, rend } = item;
      const rendered = render && owner.wrap("a menu item", (width: number) => render.call(item, item, width));
      menu.add({
        label: String(item.text),
        text: (width) => String(rendered?.(width) ?? item.text),
        activate: activate && owner.wrap(`the menu item "${item.text}"`, (cause) => activate.call(item, cause, item)),
        styles: inert === undefined ? { ...rend } : { normal: inert, hover: inert, active: inert },
      });
    };
    const popup: Popup = {
      event,
      add_item: (item) => add(item),
      add_title: (text) => add({ text }, TITLE_STYLE),
      add_separator: (char = "─") => add({ text: "", render: (_item, width) => char.repeat(width) }, "30;47"),
      add_button: (text, activate) => add({ text, activate }),
      add_toggle(text: string, ...rest: unknown[]) {
        const [initial, changed] = (typeof rest[0] === "function" ? rest.reverse() : rest) as [
          boolean,
          (on: boolean) => unknown,
        ];
        let on = Boolean(initial);
        add({
          text: `  ${text}`,
          render: () => `${on ? "*" : " "} ${text}`,
          activate() {
            on = !on;
            return changed(on);
          },
        });
      },
      show: () => menu.show(),
      dispose: guard.dispose,
    };
    return popup;
  },
  get option_popup_hook() {
    return contextOf(this).shared.optionPopupHook;
  },
  get selection_popup_hook() {
    return contextOf(this).shared.selectionPopupHook;
  },
};
