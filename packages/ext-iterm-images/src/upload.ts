import { Base64Reader } from "@urxvt-ts/ext-kit";
import type { Request } from "./arguments.ts";

const MAX_FILE_MB = 64;

/** A file that is on its way. */
export class Upload {
  readonly request: Request;
  private readonly base64 = new Base64Reader();
  private pieces: Buffer[] = [];
  private length = 0;

  constructor(request: Request) {
    this.request = request;
  }

  add(text: Buffer): void {
    const piece = this.base64.read(text);
    this.length += piece.length;
    if (this.length > MAX_FILE_MB << 20) this.pieces = [];
    else if (piece.length > 0) this.pieces.push(piece);
  }

  finish(): Buffer[] {
    if (this.length > MAX_FILE_MB << 20) throw new Error(`larger than ${MAX_FILE_MB} MB`);
    return [...this.pieces, this.base64.end()];
  }
}
