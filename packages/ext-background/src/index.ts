import { resolve } from "node:path";
import { defineExtension, type Extension } from "@urxvt-ts/api";
import { DEFAULT_LAYOUT, describeLayout, parseLayout } from "./layout.ts";
import { Scene } from "./scene.ts";

const OSC_IMAGE = 20;
const OSC_TINT = 705;
const DEFAULT_INTERVAL = 0.1;
const MAX_BLUR = 128;

const quoted = (text: string): string => JSON.stringify(text.slice(0, 80));

export default defineExtension((self) => {
  const scene = new Scene(self);
  const update = throttled(self, () => scene.show());

  /** Takes `FILE;OPS`, `FILE` or `;OPS`. Nothing at all removes the image. */
  function setImage(spec: string, mayOpen: boolean): void {
    const [, name = "", operations] = /^([^;]*)(?:;(.*))?$/s.exec(spec) ?? [];
    const file = name.trim();
    if (file && !mayOpen) {
      self.warn("a program asked for a background file, which needs the insecure resource");
      return;
    }
    if (file || operations === undefined) {
      const path = file.replace(/^~(?=\/)/, () => self.env.HOME ?? "~");
      scene.file = file ? resolve(self.resource("chdir") ?? "", path) : undefined;
      scene.fileVersion++;
    }
    const onUnknown = (operation: string): void => self.warn(`unknown image operation ${quoted(operation)}`);
    scene.layout = operations === undefined ? DEFAULT_LAYOUT : parseLayout(operations, onUnknown);
  }

  function setTint(spec: string): void {
    const color = self.parse_color(spec || "white");
    if (color) scene.tint = [color.r, color.g, color.b].map((channel) => channel / 0xffff);
    else self.warn(`tintColor: unknown colour ${quoted(spec)}`);
  }

  function numbersOf(resource: string, form: RegExp): number[] {
    const text = self.x_resource(resource)?.trim();
    if (text && !form.test(text)) self.warn(`${resource}: ${quoted(text)} is not a number`);
    return text && form.test(text) ? text.split("x").map(Number) : [];
  }

  /** Runs once, and also for an extension that an escape sequence loads after the start. */
  let configured = false;
  function configure(): void {
    if (configured) return;
    configured = true;
    if (self.x_resource("%.expr")) self.warn("background.expr is not supported; use backgroundPixmap or transparent");
    scene.transparent = self.x_resource_boolean("transparent") ?? self.x_resource_boolean("inheritPixmap") ?? false;
    scene.textOnly = self.x_resource_boolean("%.border") ?? false;
    const [shading = 100] = numbersOf("shading", /^-?\d+$/);
    // Older configurations lighten with a negative number.
    scene.shading = Math.max(0, Math.min(200, shading < 0 ? 200 + shading : shading));
    const [across = 0, down = across] = numbersOf("blurRadius", /^\d+(x\d+)?$/);
    scene.blur = [Math.min(MAX_BLUR, across), Math.min(MAX_BLUR, down)];
    setTint(self.x_resource("tintColor")?.trim() ?? "");
    setImage(self.x_resource("backgroundPixmap") ?? "", true);
  }

  return {
    on_start() {
      configure();
      if (self.has_render) update();
      else self.detach("the X server lacks the RENDER extension, which background images need");
    },
    on_size_change: update,
    on_position_change: update,
    on_rootpmap_change() {
      scene.wallpaperVersion++;
      update();
    },
    on_osc_seq(code, payload) {
      if (code !== OSC_IMAGE && code !== OSC_TINT) return false;
      configure();
      if (code === OSC_TINT) setTint(payload);
      else if (payload === "?") self.title(describeLayout(scene.layout));
      else setImage(payload, self.option("insecure"));
      update();
      return true;
    },
  };
});

/** Runs `work` soon after a call, and then at most once in `background.interval`. */
function throttled(self: Extension, work: () => void): () => void {
  const given = Number.parseFloat(self.x_resource("%.interval") ?? "");
  let state: "idle" | "resting" | "wanted" | "ended" = "idle";
  self.own(() => {
    state = "ended";
  });
  async function run(): Promise<void> {
    state = "wanted";
    // Decoding a large photograph is slow but finite, so it is kept out of the hook, whose time is limited.
    await undefined;
    if (state !== "wanted") return;
    state = "resting";
    work();
    self.after(given >= 0 ? given : DEFAULT_INTERVAL, () => {
      if (state === "wanted") return run();
      state = "idle";
    });
  }
  return () => {
    if (state === "idle") void run();
    else if (state === "resting") state = "wanted";
  };
}
