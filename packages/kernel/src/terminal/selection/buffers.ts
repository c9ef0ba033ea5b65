import type { SelectionName } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import type { Child } from "../child/child.ts";
import type { Locale } from "../child/locale.ts";
import type { Contain } from "../life-cycle.ts";
import type { Surface } from "../surface.ts";

interface SelectionBuffersParts {
  hooks: HookBus;
  surface: Surface;
  locale: Locale;
  child: Pick<Child, "paste">;
  contain: Contain;
  /** PRIMARY no longer holds the highlighted text. */
  clearHighlight(): void;
}

/** The texts that this terminal offers as PRIMARY and CLIPBOARD, and pasting from whoever owns those. */
export class SelectionBuffers {
  private readonly parts: SelectionBuffersParts;
  private readonly texts = new Map<SelectionName, string>();

  constructor(parts: SelectionBuffersParts) {
    this.parts = parts;
  }

  text(name: SelectionName): string | undefined {
    return this.texts.get(name);
  }

  /** Changes neither ownership nor highlight. */
  setText(name: SelectionName, text: string): void {
    this.texts.set(name, text);
  }

  claim(name: SelectionName, time: number): boolean {
    const owned = this.parts.surface.window.ownSelection(name, () => this.texts.get(name) ?? "", time);
    if (!owned) this.lost(name);
    return owned;
  }

  /** Stores a text that does not come from the highlighted cells, and claims the selection. */
  copy(name: SelectionName, text: string, time = 0): void {
    if (name === "primary") this.parts.clearHighlight();
    this.setText(name, text);
    this.claim(name, time);
  }

  giveUp(name: SelectionName): void {
    this.parts.surface.window.disownSelection(name);
    this.lost(name);
  }

  lost(name: SelectionName): void {
    this.texts.delete(name);
    if (name === "primary") this.parts.clearHighlight();
  }

  paste(name: SelectionName, time: number): void {
    const { parts } = this;
    parts.surface.window.requestSelection(name, time, (text) =>
      parts.contain(() => {
        if (!text) return;
        const octets = parts.locale.octets(text);
        if (!parts.hooks.emit("tt_paste", octets)) parts.child.paste(octets);
      }),
    );
  }
}
