import { defineExtension, type Guard, type Overlay } from "@urxvt-ts/api";
import { printable } from "@urxvt-ts/ext-kit";

const MAX_OVERLAYS = 64;

export default defineExtension((self) => {
  const shown = new Map<string, { box: Overlay; countdown?: Guard }>();

  function remove(id: string): void {
    shown.get(id)?.box.dispose();
    shown.get(id)?.countdown?.dispose();
    shown.delete(id);
  }

  function restartCountdown(id: string, seconds: string): void {
    const entry = shown.get(id);
    if (!entry) return;
    entry.countdown?.dispose();
    const delay = Number.parseFloat(seconds);
    entry.countdown = Number.isFinite(delay) ? self.after(Math.max(0, delay), () => remove(id)) : undefined;
  }

  function show(id: string, [x, y, encoding, ...rest]: string[]): void {
    if (encoding !== "t" && encoding !== "h") return;
    const text = encoding === "t" ? rest.join(";") : Buffer.from(rest.join(""), "hex").toString();
    const lines = text.replace(/\n$/, "").split("\n", self.nrow);
    remove(id);
    // Any program can print these, so the oldest makes room.
    if (shown.size >= MAX_OVERLAYS) remove([...shown.keys()][0]);
    const safe = lines.map((line) => printable(line, self.ncol)).join("\n");
    shown.set(id, { box: self.overlay_simple(Number(x) | 0, Number(y) | 0, safe) });
  }

  return {
    on_osc_seq_perl(payload) {
      const [name, verb, id = "", seconds = "", ...fields] = payload.split(";");
      if (name !== "overlay") return;
      if (verb === "simple") show(id, fields);
      if (verb === "simple" || verb === "timeout") restartCountdown(id, seconds);
      if (verb === "destroy") remove(id);
    },
  };
});
