import type { Extension } from "@urxvt-ts/api";
import { toaster } from "@urxvt-ts/ext-kit";
import { Background, COMMON_FORMATS, type Studio } from "@urxvt-ts/images/background";
import { DEFAULT_LAYOUT, describeLayout, parseLayout } from "./layout.ts";
import { Scene } from "./scene.ts";

const MAX_BLUR = 128;
const REFUSAL = "Set imageFiles to let programs show image files";
const REFUSAL_SECONDS = 6;

const quoted = (text: string): string => JSON.stringify(text.slice(0, 80));

/** `-pixmap`, `-tr` and their kin, and the sequences that change them. What output sends is only ever data here. */
export class ClassicOptions {
  readonly background: Background;
  private readonly self: Extension;
  private readonly studio: Studio;
  private readonly scene = new Scene();
  private hasRefused = false;

  constructor(self: Extension, studio: Studio) {
    this.self = self;
    this.studio = studio;
    const { scene } = this;
    this.background = new Background(self, studio, false, (background) => scene.layers(background));
    scene.transparent = self.x_resource_boolean("transparent") ?? self.x_resource_boolean("inheritPixmap") ?? false;
    const [shading] = this.numbersOf("shading", /^-?\d+$/);
    // Older configurations lighten with a negative number. As in urxvt, 0 is no shading.
    scene.shade = shading ? Math.max(-1, Math.min(1, (shading < 0 ? -shading : shading - 100) / 100)) : 0;
    const [across = 0, down = across] = this.numbersOf("blurRadius", /^\d+(x\d+)?$/);
    if (across > 0 && down > 0) scene.blur = [Math.min(MAX_BLUR, across), Math.min(MAX_BLUR, down)];
    this.setTint(self.x_resource("tintColor")?.trim() ?? "");
    this.setImage(self.x_resource("backgroundPixmap") ?? "", (path) => studio.load(path));
  }

  /** OSC 20. */
  requestImage(payload: string): void {
    const { self } = this;
    if (payload === "?") self.title(describeLayout(this.scene.layout));
    else if (/^\s*(;|$)/.test(payload) || self.x_resource_boolean("imageFiles") || self.option("insecure")) {
      this.setImage(payload, (path) => this.studio.load(path, COMMON_FORMATS));
    } else if (!this.hasRefused) {
      this.hasRefused = true;
      self.warn("a program asked for a background file, which needs the imageFiles resource");
      toaster(self, { x: -1, y: -1, seconds: REFUSAL_SECONDS })(REFUSAL);
    }
  }

  setTint(spec: string): void {
    try {
      this.scene.tint = spec ? this.studio.color(spec) : undefined;
    } catch {
      this.self.warn(`tintColor: unknown colour ${quoted(spec)}`);
    }
  }

  /** Takes `FILE;OPS`, `FILE` or `;OPS`. Nothing at all removes the image, and a file that cannot be read leaves it. */
  private setImage(spec: string, load: Studio["load"]): void {
    const { self, scene } = this;
    const [, name = "", operations] = /^([^;]*)(?:;(.*))?$/s.exec(spec) ?? [];
    const file = name.trim();
    try {
      if (file || operations === undefined) {
        scene.picture = file ? load(file) : undefined;
        scene.layout = DEFAULT_LAYOUT;
      }
    } catch (error) {
      self.warn(error instanceof Error ? error.message : String(error));
      return;
    }
    const onUnknown = (operation: string): void => self.warn(`unknown image operation ${quoted(operation)}`);
    if (operations) scene.layout = parseLayout(operations, scene.layout, onUnknown);
  }

  private numbersOf(resource: string, form: RegExp): number[] {
    const text = this.self.x_resource(resource)?.trim();
    if (text && !form.test(text)) this.self.warn(`${resource}: ${quoted(text)} is not a number`);
    return text && form.test(text) ? text.split("x").map(Number) : [];
  }
}
