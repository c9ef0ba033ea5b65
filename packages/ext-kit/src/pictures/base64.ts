/** Decodes base64 that comes in pieces, which may be cut anywhere and may each have padding of their own. */
export class Base64Reader {
  private rest = "";

  read(piece: Buffer): Buffer {
    const text = this.rest + piece.toString("latin1").replaceAll(" ", "");
    const whole = text.length - (text.length % 4);
    this.rest = text.slice(whole);
    return Buffer.from(text.slice(0, whole), "base64");
  }

  /** The last bytes of a text that has no padding. */
  end(): Buffer {
    const { rest } = this;
    this.rest = "";
    return Buffer.from(rest, "base64");
  }
}
