import type { Image } from "@urxvt-ts/api";

const MAX_SIDE = 16384;
const MAX_PIXELS = 40_000_000;
const MAX_TOTAL_MB = 320;
/** What a frame counts for at least, which limits their number. */
const MIN_FRAME_BYTES = 8 << 10;

interface Evictable {
  dispose(): void;
}

/** One terminal's pictures with their sizes, the least recently used first. */
interface Account {
  bytes: number;
  readonly pictures: Map<Evictable, number>;
}

/** The memory of all pictures of a process. Room is made in the terminal that has the most, so a flood hurts itself. */
export class PictureMemory {
  private readonly accounts = new Map<object, Account>();
  private bytes = 0;

  /** Throws, and changes nothing, if the frames are not fit to be a picture. */
  charge(terminal: object, picture: Evictable, frames: readonly Image[]): void {
    const bytes = sizeOf(frames);
    this.release(terminal, picture);
    while (this.bytes + bytes > MAX_TOTAL_MB << 20) {
      const largest = [...this.accounts.values()].reduce((one, other) => (other.bytes > one.bytes ? other : one));
      largest.pictures.keys().next().value?.dispose();
    }
    const account = this.accounts.get(terminal) ?? { bytes: 0, pictures: new Map() };
    this.accounts.set(terminal, account);
    account.pictures.set(picture, bytes);
    account.bytes += bytes;
    this.bytes += bytes;
  }

  touch(terminal: object, picture: Evictable): void {
    const pictures = this.accounts.get(terminal)?.pictures;
    const bytes = pictures?.get(picture);
    if (bytes !== undefined && pictures?.delete(picture)) pictures.set(picture, bytes);
  }

  release(terminal: object, picture: Evictable): void {
    const account = this.accounts.get(terminal);
    const bytes = account?.pictures.get(picture) ?? 0;
    if (!account?.pictures.delete(picture)) return;
    account.bytes -= bytes;
    this.bytes -= bytes;
    if (account.pictures.size === 0) this.accounts.delete(terminal);
  }
}

function sizeOf(frames: readonly Image[]): number {
  const { width, height } = frames[0] ?? { width: 0, height: 0 };
  const isSide = (side: number) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE;
  if (!isSide(width) || !isSide(height) || width * height > MAX_PIXELS) {
    throw new RangeError(`a picture cannot be ${width}x${height} pixels`);
  }
  const length = width * height * 4;
  if (frames.some((frame) => frame.width !== width || frame.height !== height || frame.data?.length !== length)) {
    throw new RangeError(`each frame of this picture must be ${width}x${height} pixels, in ${length} bytes`);
  }
  const bytes = frames.length * Math.max(length, MIN_FRAME_BYTES);
  if (bytes > MAX_TOTAL_MB << 20) throw new RangeError(`the frames of a picture cannot take over ${MAX_TOTAL_MB} MB`);
  return bytes;
}
