import type { Extension, Guard } from "@urxvt-ts/api";
import { causeOf } from "../files.ts";
import type { Rectangle } from "../image.ts";
import { type Img, merge } from "../recipes/img.ts";
import type { Showing } from "./presenter.ts";
import type { Studio } from "./studio.ts";

const DEFAULT_INTERVAL = 0.1;

type Event = "position" | "size" | "root" | "focus";

/** One `keep` block, or the whole expression. */
interface Block {
  /** Undefined while it must be evaluated again. */
  value?: readonly unknown[];
  parent?: Block;
  readonly events: Set<Event>;
  /** What its latest evaluation asked of `again`. */
  seconds?: number;
  timer?: Guard;
  counter: number;
}

const newBlock = (): Block => ({ events: new Set(), counter: 0 });

/** Keeps a window's background equal to an expression, which it evaluates again when something that it read changes. */
export class Background {
  readonly self: Extension;
  readonly studio: Studio;
  private readonly expression: (background: Background) => readonly Img[];
  private readonly showing: Showing;
  private readonly whole = newBlock();
  private readonly blocks = new Map<unknown, Block>();
  private current = this.whole;
  private state: "idle" | "resting" | "wanted" = "idle";
  private wallpaper: Img | undefined;
  private lastFault: string | undefined;

  /** The expression gives the layers, the lowest first. None removes the background. */
  constructor(self: Extension, studio: Studio, replace: boolean, expression: Background["expression"]) {
    this.self = self;
    this.studio = studio;
    this.expression = expression;
    this.showing = { border: self.x_resource_boolean("background.border") ?? false, replace };
    self.on({
      position_change: () => this.notice("position"),
      size_change: () => this.notice("size"),
      rootpmap_change: () => {
        this.wallpaper = undefined;
        this.notice("root");
      },
      focus_in: () => this.notice("focus"),
      focus_out: () => this.notice("focus"),
    });
  }

  /** Evaluates the expression now, or else once `background.interval` has passed since the last time. */
  update(): void {
    const { self } = this;
    if (this.state !== "idle") {
      this.state = "wanted";
      return;
    }
    this.state = "resting";
    const interval = Number.parseFloat(self.x_resource("background.interval") ?? "");
    self.after(interval >= 0 ? interval : DEFAULT_INTERVAL, () => {
      const wanted = this.state === "wanted";
      this.state = "idle";
      if (wanted) this.update();
    });
    this.evaluate();
  }

  /** The area that the background covers, on the root window. */
  area(event: "position" | "size"): Rectangle {
    this.current.events.add(event);
    const [x, y, width, height] = this.self.background_geometry(this.showing.border);
    return { x, y, width, height };
  }

  root(): Img {
    this.current.events.add("root");
    this.wallpaper ??= this.studio.root();
    return this.wallpaper;
  }

  hasFocus(): boolean {
    this.current.events.add("focus");
    return this.self.focus;
  }

  /** Asks for the current block to be evaluated again, and tells how often that has happened. */
  again(seconds: number): number {
    this.current.seconds = Math.max(0, seconds);
    return this.current.counter;
  }

  /** `identity` stands for the block's place in the expression. */
  keep<Value>(identity: unknown, evaluate: () => readonly Value[]): readonly Value[] {
    const block = this.blocks.get(identity) ?? newBlock();
    this.blocks.set(identity, block);
    block.parent = this.current;
    block.value ??= this.within(block, evaluate);
    return block.value as readonly Value[];
  }

  private evaluate(): void {
    try {
      const layers = this.within(this.whole, () => this.expression(this));
      if (layers.length > 0) this.studio.presenter.show(merge(layers), this.showing);
      else this.studio.presenter.clear();
      this.lastFault = undefined;
    } catch (error) {
      if (this.lastFault !== causeOf(error)) this.self.warn(causeOf(error));
      this.lastFault = causeOf(error);
    }
  }

  private within<Value>(block: Block, evaluate: () => Value): Value {
    const outer = this.current;
    this.current = block;
    block.events.clear();
    block.seconds = undefined;
    try {
      return evaluate();
    } finally {
      this.current = outer;
      this.setTimer(block);
    }
  }

  /** A timer that is running goes on, or else a stream of other events would hold it off. */
  private setTimer(block: Block): void {
    if (block.seconds === undefined) {
      block.timer?.dispose();
      block.timer = undefined;
      return;
    }
    block.timer ??= this.self.after(block.seconds, () => {
      block.timer = undefined;
      block.counter++;
      this.expire([block]);
    });
  }

  private notice(event: Event): void {
    this.expire([this.whole, ...this.blocks.values()].filter(({ events }) => events.has(event)));
  }

  private expire(blocks: readonly Block[]): void {
    // A set, since a Perl sub with a `keep` in it can call itself.
    const expired = new Set(blocks);
    for (const block of expired) {
      block.value = undefined;
      if (block.parent) expired.add(block.parent);
    }
    if (expired.size > 0) this.update();
  }
}
