import type { SelectionName } from "../../display/index.ts";
import type { Terminal } from "../terminal.ts";

/** The texts that this terminal offers as PRIMARY and CLIPBOARD, and pasting from whoever owns those. */
export class SelectionBuffers {
  private readonly terminal: Terminal;
  private readonly texts = new Map<SelectionName, string>();

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  text(name: SelectionName): string | undefined {
    return this.texts.get(name);
  }

  /** Changes neither ownership nor highlight. */
  setText(name: SelectionName, text: string): void {
    this.texts.set(name, text);
  }

  claim(name: SelectionName, time: number): boolean {
    const owned = this.terminal.window.ownSelection(name, () => this.texts.get(name) ?? "", time);
    if (!owned) this.lost(name);
    return owned;
  }

  /** Stores a text that does not come from the highlighted cells, and claims the selection. */
  copy(name: SelectionName, text: string, time = 0): void {
    if (name === "primary") this.terminal.selection.clear();
    this.setText(name, text);
    this.claim(name, time);
  }

  giveUp(name: SelectionName): void {
    this.terminal.window.disownSelection(name);
    this.lost(name);
  }

  lost(name: SelectionName): void {
    this.texts.delete(name);
    if (name === "primary") this.terminal.selection.clear();
  }

  paste(name: SelectionName, time: number): void {
    const { terminal } = this;
    terminal.window.requestSelection(name, time, (text) =>
      terminal.contain(() => {
        if (!text) return;
        const octets = terminal.locale.octets(text);
        if (!terminal.hooks.emit("tt_paste", octets)) terminal.child.paste(octets);
      }),
    );
  }
}
