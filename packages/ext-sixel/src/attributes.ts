import type { Extension } from "@urxvt-ts/api";
import { MAX_PIXELS } from "./canvas.ts";
import { MAX_REGISTERS, MAX_SIDE } from "./layout.ts";

const Item = { registers: 1, geometry: 2, regis: 3 } as const;
const Action = { read: 1, reset: 2, set: 3, maximum: 4 } as const;
const Status = { success: 0, badItem: 1, badAction: 2, failure: 3 } as const;

/** XTSMGRAPHICS: the number of colour registers, and the size of a picture that fits. */
export class GraphicsAttributes {
  registers = MAX_REGISTERS;
  private readonly self: Extension;

  constructor(self: Extension) {
    this.self = self;
  }

  answer([item, action, value]: number[]): void {
    // A refusal has two numbers, and must not be answered in turn if it is echoed.
    const reads = item > 0 && item < Item.regis && (action === Action.read || action === Action.maximum);
    if (value === undefined && !reads) return;
    this.self.reply("CSI", `?${[item, ...this.perform(item, action, value)].join(";")}S`);
  }

  private perform(item: number, action: number, value: number): number[] {
    if (item < Item.registers || item > Item.regis) return [Status.badItem];
    if (action < Action.read || action > Action.maximum) return [Status.badAction];
    if (item === Item.regis) return [Status.failure];
    if (item === Item.geometry) {
      const side = Math.min(MAX_SIDE, Math.floor(Math.sqrt(MAX_PIXELS)));
      if (action === Action.maximum) return [Status.success, side, side];
      return action === Action.set ? [Status.failure] : [Status.success, this.self.width, this.self.height];
    }
    if (action === Action.set && (value < 2 || value > MAX_REGISTERS)) return [Status.failure];
    if (action === Action.set || action === Action.reset)
      this.registers = action === Action.set ? value : MAX_REGISTERS;
    return [Status.success, action === Action.maximum ? MAX_REGISTERS : this.registers];
  }
}
