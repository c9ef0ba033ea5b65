import type { Extension, Image } from "@urxvt-ts/api";
import { type Command, Refusal } from "./command.ts";
import { arrange } from "./layout.ts";
import type { Put, Store, StoredImage } from "./store.ts";

const MAX_ANCESTORS = 32;
/** Larger images are not searched for transparent pixels. */
const MAX_SEARCHED_BYTES = 40 << 20;

/** Makes and moves the placements of one screen. */
export class Placer {
  private readonly self: Extension;
  private readonly store: Store;
  private lastNameless: Put | undefined;

  constructor(self: Extension, store: Store) {
    this.self = self;
    this.store = store;
  }

  put(image: StoredImage, command: Command): Put {
    const { store } = this;
    const earlier = image.id > 0 && command.p > 0 ? store.findPut(image, command.p) : undefined;
    const parent = command.P > 0 ? this.parentFor(command, earlier) : undefined;
    const arrangement = arrange(command, image.picture.frames[0], image.id, this.self);
    // The object stays the same, since others may be relative to it.
    const put: Put = Object.assign(earlier ?? { image }, { command, parent, ...arrangement });
    put.real?.dispose();
    put.real = undefined;
    if (!parent && command.U !== 1) this.anchor(put);
    store.addPut(put);
    this.self.want_refresh();
    return put;
  }

  private anchor(put: Put): void {
    const { self } = this;
    const { image, command, layout, size } = put;
    const at = self.screen_cur();
    const stays = command.C === 1;
    if (image.id === 0) this.dropCovered(put, at);
    put.real = image.picture.place({ ...layout, at: stays ? at : undefined, owns: image.id === 0 });
    if (stays) return;
    if (at[1] + size.cols < self.ncol) self.screen_cur(self.screen_cur()[0], at[1] + size.cols);
    else self.cmd_parse("\x1bE");
  }

  /** Programs play films by sending one nameless image over another. Those would pile up unseen. */
  private dropCovered(put: Put, [row, col]: number[]): void {
    const last = this.lastNameless;
    this.lastNameless = put;
    const area = last?.real?.area;
    if (!last || area?.row !== row || area.col !== col) return;
    const alike = JSON.stringify(last.layout) === JSON.stringify(put.layout);
    if (alike && isOpaque(put.image.picture.frames[0])) this.store.removePut(last);
  }

  private parentFor(command: Command, moved: Put | undefined): Put {
    const { store } = this;
    if (command.U === 1) throw new Refusal("EINVAL", "a virtual placement cannot be relative");
    const image = store.byId(command.P);
    const parent = image && store.findPut(image, command.Q);
    if (!parent) throw new Refusal("ENOPARENT", "there is no such placement");
    const ancestors = lineOf(parent);
    if (moved && ancestors.includes(moved)) throw new Refusal("ECYCLE", "a placement cannot be relative to itself");
    // A placement that is moved brings its descendants along.
    const below = moved ? [...store.relative].reduce((most, put) => Math.max(most, lineOf(put).indexOf(moved)), 0) : 0;
    if (ancestors.length + below > MAX_ANCESTORS) throw new Refusal("ETOODEEP", `the limit is ${MAX_ANCESTORS}`);
    return parent;
  }
}

function lineOf(put: Put | undefined): Put[] {
  return put ? [put, ...lineOf(put.parent)] : [];
}

function isOpaque({ data, opaque }: Image): boolean {
  if (opaque) return true;
  if (data.length > MAX_SEARCHED_BYTES) return false;
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 0xff) return false;
  return true;
}
