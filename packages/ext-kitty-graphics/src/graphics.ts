import type { Extension, Guard, Image } from "@urxvt-ts/api";
import { Player } from "@urxvt-ts/ext-kit";
import { addFrame, composeFrames, controlAnimation } from "./animation.ts";
import { answerTo, type Command, Refusal } from "./command.ts";
import { deleteBy } from "./deleting.ts";
import { Placer } from "./placing.ts";
import { Store, type StoredImage } from "./store.ts";
import { PLACEHOLDER, Tiler } from "./tiles.ts";

const RAW_MODE_MS = 100;
const POLL_MS = 2;

/** Carries out complete commands, and answers them. Each screen has images of its own. */
export class Graphics {
  private readonly self: Extension;
  private readonly screens: { store: Store; placer: Placer }[];
  private drawing: Guard | undefined;

  constructor(self: Extension) {
    this.self = self;
    this.screens = [new Store(), new Store()].map((store) => ({ store, placer: new Placer(self, store) }));
  }

  /** For a command that brings pixels. */
  async receive(command: Command, load: () => Promise<Image>): Promise<void> {
    try {
      check(command);
      if (command.a === "q") {
        await this.awaitRawMode();
        await load();
        this.answer(command, "OK");
      } else if (command.a === "f") {
        const pixels = await load();
        const image = this.store.require(command);
        this.answer(command, "OK", image.id, await addFrame(image, command, pixels));
      } else {
        // The old image stays in sight until now, and goes even if the new one is broken.
        this.keep(command, await load().finally(() => this.store.byId(command.i)?.picture.dispose()));
      }
    } catch (error) {
      this.refuse(command, error);
    }
  }

  /** For any other. */
  perform(command: Command): unknown {
    const { store } = this;
    try {
      check(command);
      if (command.a === "d") return deleteBy(command, store, this.self);
      if (!"pac".includes(command.a)) throw new Refusal("EINVAL", "unknown action");
      const image = store.require(command);
      if (command.a === "a") return controlAnimation(image, command);
      const done = () => this.answer(command, "OK", image.id);
      if (command.a === "c") return composeFrames(image, command).then(done, (error) => this.refuse(command, error));
      this.put(image, command);
      return done();
    } catch (error) {
      return this.refuse(command, error);
    }
  }

  private get store(): Store {
    return this.screens[this.self.current_screen].store;
  }

  /** icat asks before it sets its tty to raw mode, which would discard a quick answer. */
  private async awaitRawMode(): Promise<void> {
    for (let waited = 0; waited < RAW_MODE_MS && this.self.tty_canonical; waited += POLL_MS) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  private keep(command: Command, pixels: Image): void {
    const { self } = this;
    const named = command.i > 0 || command.I > 0;
    // Nothing could ever show it.
    if (!named && (command.a !== "T" || command.U === 1)) return;
    const picture = self.new_picture(pixels);
    const image = this.store.addImage(command, picture, new Player(self, picture, [0]));
    try {
      if (command.a === "T") this.put(image, command);
    } finally {
      if (!named && image.puts.size === 0) picture.dispose();
    }
    this.answer(command, "OK", image.id);
  }

  private put(image: StoredImage, command: Command): void {
    const { self } = this;
    if (this.screens[self.current_screen].placer.put(image, command).real || this.drawing) return;
    const tiler = new Tiler(self);
    this.drawing = self.draw_pictures((runs) => tiler.tiles(this.store, runs), PLACEHOLDER);
  }

  private refuse(command: Command, error: unknown): void {
    if (!(error instanceof Refusal)) throw error;
    this.answer(command, error.message);
  }

  private answer(...args: Parameters<typeof answerTo>): void {
    const answer = answerTo(...args);
    if (answer) this.self.reply("APC", answer);
  }
}

function check({ malformed, i, I }: Command): void {
  if (malformed) throw new Refusal("EINVAL", "a key has a bad value");
  if (i > 0 && I > 0) throw new Refusal("EINVAL", "an image has either an id or a number");
}
