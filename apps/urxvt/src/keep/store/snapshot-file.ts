/*
 * A terminal's snapshot, in a file in memory. Numbers are little-endian.
 *
 *    0  "urxvt-ts", the version (32 bits), and 1 if output has been read since the state was written (32 bits)
 *   16  the extent of the launch, as JSON
 *   32  the extent of the state, as JSON, which names the extents of all else
 *
 * An extent is an offset (64 bits), a length and a CRC-32. Data is never overwritten while the header leads to it, so
 * the file is whole whenever its writer is killed.
 */
import { ftruncateSync, readSync, writeSync } from "node:fs";
import { crc32 } from "node:zlib";
import { punchHole } from "@urxvt-ts/libc";

const VERSION = 1;
const MAGIC = "urxvt-ts";
const STALE_AT = 12;
const ROOTS = { launch: 16, state: 32 };
const PAGE_BYTES = 4096;
/** Above any that we write. A damaged length must not ask for gigabytes. */
const MAX_EXTENT_BYTES = 1 << 28;

export type Extent = readonly [offset: number, length: number, checksum: number];
export type Root = keyof typeof ROOTS;

const endOf = ([offset, length]: Extent) => offset + Math.ceil(length / PAGE_BYTES) * PAGE_BYTES;

export class SnapshotFile {
  readonly fd: number;
  /** In the order of their offsets. */
  private used: Extent[] = [];
  private readonly roots: Partial<Record<Root, Extent>> = {};

  /** A file of another format is emptied. Before anything is added to an old one, `reserve` what it still needs. */
  constructor(fd: number) {
    this.fd = fd;
    const header = this.readAt(0, ROOTS.state + 16);
    if (header.toString("latin1", 0, MAGIC.length) !== MAGIC || header.readUInt32LE(MAGIC.length) !== VERSION) {
      header.fill(0).write(MAGIC);
      header.writeUInt32LE(VERSION, MAGIC.length);
      ftruncateSync(fd, 0);
      this.writeAt(0, header);
    }
    for (const [root, at] of Object.entries(ROOTS) as [Root, number][]) {
      const extent: Extent = [header.readUIntLE(at, 6), header.readUInt32LE(at + 8), header.readUInt32LE(at + 12)];
      if (this.read(extent)?.length) this.roots[root] = extent;
    }
    this.reserve(Object.values(this.roots));
  }

  /** Output has been read that the state does not have. */
  get stale(): boolean {
    return this.readAt(STALE_AT, 1)[0] !== 0;
  }

  set stale(on: boolean) {
    this.writeAt(STALE_AT, Buffer.of(Number(on)));
  }

  /** Undefined if it is damaged. */
  read([offset, length, checksum]: Extent): Buffer | undefined {
    const bytes = length <= MAX_EXTENT_BYTES ? this.readAt(offset, length) : undefined;
    return bytes && crc32(bytes) === checksum ? bytes : undefined;
  }

  readRoot(root: Root): unknown {
    const extent = this.roots[root];
    const text = extent && this.read(extent)?.toString();
    return text && JSON.parse(text);
  }

  reserve(extents: readonly Extent[]): void {
    this.used = [...this.used, ...extents].sort(([a], [b]) => a - b);
  }

  add(bytes: Uint8Array): Extent {
    let offset = PAGE_BYTES;
    let index = 0;
    for (; index < this.used.length && this.used[index][0] - offset < bytes.length; index++) {
      offset = Math.max(offset, endOf(this.used[index]));
    }
    this.writeAt(offset, bytes);
    const extent: Extent = [offset, bytes.length, crc32(bytes)];
    this.used.splice(index, 0, extent);
    return extent;
  }

  writeRoot(root: Root, value: unknown): void {
    const extent = this.add(Buffer.from(JSON.stringify(value)));
    const bytes = Buffer.alloc(16);
    bytes.writeUIntLE(extent[0], 0, 6);
    bytes.writeUInt32LE(extent[1], 8);
    bytes.writeUInt32LE(extent[2], 12);
    this.writeAt(ROOTS[root], bytes);
    this.roots[root] = extent;
  }

  /** Frees all but the roots and these. */
  keepOnly(extents: readonly Extent[]): void {
    const kept = new Set([...Object.values(this.roots), ...extents]);
    for (const extent of this.used) {
      if (!kept.has(extent) && extent[1] > 0) punchHole(this.fd, extent[0], endOf(extent) - extent[0]);
    }
    this.used = this.used.filter((extent) => kept.has(extent));
  }

  /** Frees what an earlier process wrote and did not get to use. */
  sweep(): void {
    let offset = PAGE_BYTES;
    for (const extent of this.used) {
      if (extent[0] > offset) punchHole(this.fd, offset, extent[0] - offset);
      offset = Math.max(offset, endOf(extent));
    }
    ftruncateSync(this.fd, offset);
  }

  private readAt(offset: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafeSlow(length);
    return bytes.fill(0, readSync(this.fd, bytes, 0, length, offset));
  }

  private writeAt(offset: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; )
      done += writeSync(this.fd, bytes, done, bytes.length - done, offset + done);
  }
}
