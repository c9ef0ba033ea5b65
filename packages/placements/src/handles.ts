import type { Coordinates, Picture, Placement, PlaceOptions } from "@urxvt-ts/api";
import type { Placed, StoredPicture } from "./picture.ts";

export function integer(value: number, what: string): number {
  if (!Number.isFinite(value)) throw new TypeError(`${what} must be a number, not ${value}`);
  return Math.trunc(value) || 0;
}

/** What an extension gets of a picture: only the members of the API, with their arguments checked. */
export function pictureHandle(stored: StoredPicture, place: (options: PlaceOptions) => Placed): Picture {
  return {
    get ended() {
      return stored.frames.length === 0;
    },
    get visible() {
      return stored.visible;
    },
    get frames() {
      return stored.frames;
    },
    set_frames: (frames) => stored.image && stored.setFrames(frames),
    show_frame: (index) => stored.show(Math.max(0, integer(index, "the frame"))),
    place(options = {}) {
      const at: Coordinates | undefined = options.at && [
        integer(options.at[0], "the row"),
        integer(options.at[1], "the column"),
      ];
      return placementHandle(place({ ...options, at }));
    },
    dispose: () => stored.dispose(),
  };
}

function placementHandle(placed: Placed): Placement {
  return {
    get ended() {
      return placed.ended;
    },
    get area() {
      return placed.area;
    },
    get whole() {
      return placed.whole;
    },
    dispose: () => placed.dispose(),
  };
}
