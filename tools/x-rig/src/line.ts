import { constants } from "node:fs";
import { open } from "node:fs/promises";
import { until } from "./until.ts";

const STATUS_REQUEST = "\x1b[5n";
const STATUS_REPORT = /(?:\x1b\[|\x9b)0n/g;

/** The program's end of a terminal line. Bytes are held as Latin-1 strings. */
export class Line {
  private readonly tty: string;
  private readonly recorded: () => string;
  /** For each status request so far: was it `sync`'s, rather than the test's own? */
  private readonly requests: boolean[] = [];

  constructor(tty: string, recorded: () => string) {
    this.tty = tty;
    this.recorded = recorded;
  }

  async write(data: string | Uint8Array): Promise<void> {
    const bytes = Buffer.from(data);
    for (let at = bytes.indexOf(STATUS_REQUEST); at >= 0; at = bytes.indexOf(STATUS_REQUEST, at + 1)) {
      this.requests.push(false);
    }
    await this.put(bytes);
  }

  /** The terminal answers in order, so its answer shows that all before it has been processed. */
  async sync(): Promise<void> {
    const count = this.requests.push(true);
    await this.put(STATUS_REQUEST);
    await until("the terminal's status report", () => (this.recorded().match(STATUS_REPORT)?.length ?? 0) >= count);
  }

  /** All that the terminal has sent, less its answers to `sync`. */
  received(): string {
    let index = 0;
    return this.recorded().replace(STATUS_REPORT, (report) => (this.requests[index++] ? "" : report));
  }

  private async put(data: string | Uint8Array): Promise<void> {
    const file = await open(this.tty, constants.O_WRONLY | constants.O_NOCTTY);
    await file.writeFile(data).finally(() => file.close());
  }
}
