import type { Format } from "./formats.ts";
import type { Rectangle, Size } from "./image.ts";
import type { Step } from "./raster/steps.ts";
import type { Scaling } from "./scaling.ts";

export interface Decoding {
  /** By default, `COMMON_FORMATS`. */
  readonly formats?: readonly Format[];
  /** Scaling here is quicker than afterwards. */
  readonly size?: Scaling;
  /** Asks for every frame of an animation. */
  readonly frames?: boolean;
  /** Ignores the file's orientation and colour profile. */
  readonly asStored?: boolean;
}

interface Description extends Size {
  readonly format: Format;
  /** The size before scaling. */
  readonly natural: Size;
  /** Milliseconds, for each frame. */
  readonly delays: readonly number[];
  /** How often an animation plays; 0 is for ever. */
  readonly loops: number;
}

/** What the helper process can be asked, and its answers. Pixels and files' bytes travel beside these. */
export interface Jobs {
  decode: { ask: Decoding & { path?: string }; answer: Description };
  prepare: { ask: object; answer: object };
  measure: { ask: { path: string; format: Format }; answer: Size };
  /** Not done if a source is needed that the process does not hold. A source with a path is a file's bytes. */
  render: {
    ask: { steps: readonly Step[]; sources: readonly { key: string; length: number; path?: string }[] };
    answer: { done: boolean };
  };
  scale: { ask: { from: Size; crop?: Rectangle; to: Scaling }; answer: Size };
}

export type Request = { [Job in keyof Jobs]: { job: Job; ask: Jobs[Job]["ask"] } }[keyof Jobs];
export type Reply = { answer: unknown } | { error: string };

export interface Result<Job extends keyof Jobs> {
  readonly answer: Jobs[Job]["answer"];
  readonly bytes: Uint8Array;
}
