import type { ButtonEvent, InputEvent } from "../events.ts";
import type { Guard } from "../values.ts";

export interface PopupItem {
  /** Decides the width of the menu. */
  text: string;
  /** Without it the row is inert. */
  activate?(event: InputEvent, item: PopupItem): unknown;
  /** The row's text, asked at each redraw. */
  render?(item: PopupItem, width: number): string;
  /** SGR parameters such as "30;47" (or whole sequences) for the row's three states. */
  rend?: { normal?: string; hover?: string; active?: string };
}

/** A menu in a window of its own, worked with the mouse, or with the arrow keys, Return and Escape. */
export interface Popup extends Guard {
  /** The event that opened it. */
  readonly event: ButtonEvent;
  add_title(text: string): void;
  add_separator(char?: string): void;
  add_button(text: string, callback: (event: InputEvent, item: PopupItem) => unknown): void;
  add_toggle(text: string, value: boolean, callback: (value: boolean) => unknown): void;
  /** @deprecated The old order of arguments. */
  add_toggle(text: string, callback: (value: boolean) => unknown, value: boolean): void;
  add_item(item: PopupItem): void;
  /** Throws if the window cannot be made. */
  show(): void;
}

/** Offers a toggle to the option menu, each time that opens. */
export type OptionPopupHook = (
  popup: Popup,
) => [label: string, value: boolean, changed: (value: boolean) => unknown] | undefined;

/** Offers a button to the selection menu. If its callback returns a string, that becomes the selection. */
export type SelectionPopupHook = (
  popup: Popup,
  text: string,
) => [label: string, chosen: (text: string) => unknown] | undefined;

/** A list that extensions add to. An entry leaves with the extension that added it, and its faults are that one's. */
export interface ExtensionPoint<Entry> extends Iterable<Entry> {
  push(entry: Entry): Guard;
}

export interface PopupCalls {
  /** A hidden menu for a button event. It grabs pointer and keyboard until it closes; undefined if that fails. */
  popup(event: ButtonEvent): Popup | undefined;
  readonly option_popup_hook: ExtensionPoint<OptionPopupHook>;
  readonly selection_popup_hook: ExtensionPoint<SelectionPopupHook>;
}
