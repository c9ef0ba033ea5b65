import { createRequire } from "node:module";
import { type Box, Picture } from "./picture.ts";

type Callback<T> = (error: Error | null, reply: T) => unknown;
type Requests = Record<string, (...args: unknown[]) => unknown>;
interface XDisplay {
  client: Requests;
  screen: { root: number }[];
}
interface X11 {
  createClient(options: { display: string }, done: Callback<XDisplay>): { on(event: "error", f: () => void): void };
}

const Z_PIXMAP = 2;
const VIEWABLE = 2;

/** The rig's own connection to its server. */
export class Connection {
  readonly root: number;
  /** The `x11` package's client, for what is not covered here. */
  readonly client: Requests;

  private constructor(display: XDisplay) {
    // The package shares one cache of atoms among all its clients, whatever their servers.
    this.client = Object.assign(display.client, { atoms: {}, atom_names: {} });
    this.root = display.screen[0].root;
  }

  static open(display: string): Promise<Connection> {
    const x11: X11 = createRequire(import.meta.url)("x11");
    return new Promise((resolve, reject) => {
      x11
        .createClient({ display }, (error, opened) => (error ? reject(error) : resolve(new Connection(opened))))
        // A test may kill the server under us.
        .on("error", () => {});
    });
  }

  /** Any request of the `x11` client that has a reply. */
  request<T>(name: string, ...args: unknown[]): Promise<T> {
    return new Promise((resolve, reject) => {
      const done: Callback<T> = (error, reply) => {
        if (error) reject(new Error(`${name}: ${error.message}`));
        else resolve(reply);
        return true;
      };
      this.client[name](...args, done);
    });
  }

  /** The inside of a window, in root coordinates. */
  async box(window: number): Promise<Box> {
    const size = await this.request<{ windowid: number; width: number; height: number }>("GetGeometry", window);
    const at = await this.request<{ destX: number; destY: number }>(
      "TranslateCoordinates",
      window,
      size.windowid,
      0,
      0,
    );
    return { x: at.destX, y: at.destY, width: size.width, height: size.height };
  }

  /** False for a destroyed window too. */
  isViewable(window: number): Promise<boolean> {
    return this.request<{ mapState: number }>("GetWindowAttributes", window).then(
      ({ mapState }) => mapState === VIEWABLE,
      () => false,
    );
  }

  /** Bottom first. */
  async children(window = this.root): Promise<number[]> {
    return (await this.request<{ children: number[] }>("QueryTree", window)).children;
  }

  async focusedWindow(): Promise<number> {
    return (await this.request<{ focus: number }>("GetInputFocus")).focus;
  }

  /** Empty if the property is not set. */
  async property(window: number, name: string): Promise<Buffer> {
    const atom = await this.request<number>("InternAtom", false, name);
    return (await this.request<{ data: Buffer }>("GetProperty", 0, window, atom, 0, 0, 1 << 24)).data;
  }

  async picture(window: number, { x, y, width, height }: Box): Promise<Picture> {
    type Image = { depth: number; data: Buffer };
    const { depth, data } = await this.request<Image>("GetImage", Z_PIXMAP, window, x, y, width, height, 0xffffffff);
    return Picture.fromImage(width, height, depth, data);
  }

  close(): void {
    this.client.terminate();
  }
}
