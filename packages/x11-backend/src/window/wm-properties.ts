import { hostname } from "node:os";
import type { WindowRequest } from "@urxvt-ts/kernel";
import { Atom } from "../connection/atoms.ts";
import type { Connection } from "../connection/connection.ts";
import { getProperty, setProperty, setWords, unpackWords } from "../connection/properties.ts";
import { asText, asUtf8, decodeText, type EncodedText } from "../text/text-property.ts";
import { baseSize, type InitialBox, type Metrics } from "./layout.ts";

const Hint = { input: 1, state: 2, iconWindow: 8, group: 64, urgency: 256 } as const;
const State = { withdrawn: 0, normal: 1, iconic: 3 } as const;
const SizeHint = { userPosition: 1, userSize: 2, size: 8, min: 16, increment: 64, base: 256, gravity: 512 } as const;
const MOTIF_DECORATIONS = 2;
const STATIC_GRAVITY = 10;
const GRAVITY_FIELD = 17;

/** Every window needs these, so a display asks for them all at once. */
export const WINDOW_ATOMS = [
  "UTF8_STRING",
  "COMPOUND_TEXT",
  "WM_PROTOCOLS",
  "WM_DELETE_WINDOW",
  "WM_LOCALE_NAME",
  "_NET_WM_PING",
  "_NET_WM_PID",
  "_NET_WM_USER_TIME",
  "_NET_WM_NAME",
  "_NET_WM_ICON_NAME",
  "_XROOTPMAP_ID",
  "ESETROOT_PMAP_ID",
];

/** What a top-level window tells the window manager (ICCCM, EWMH). */
export class WmProperties {
  private urgent = false;
  private sizeHints = "";

  constructor(
    private readonly x: Connection,
    private readonly window: number,
    private readonly request: WindowRequest,
    private readonly box: InitialBox,
  ) {
    const { settings, argv, env } = request;
    const strings = (list: readonly string[]) => Buffer.from(list.map((item) => `${item}\0`).join(""));
    const protocols = [x.atoms.get("WM_DELETE_WINDOW"), x.atoms.get("_NET_WM_PING")];
    const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
    setProperty(x, window, Atom.WM_CLASS, Atom.STRING, strings([settings.text("name") ?? "", "URxvt"]));
    setProperty(x, window, Atom.WM_COMMAND, Atom.STRING, strings(argv));
    setProperty(x, window, Atom.WM_CLIENT_MACHINE, Atom.STRING, Buffer.from(hostname()));
    setProperty(x, window, x.atoms.get("WM_LOCALE_NAME"), Atom.STRING, Buffer.from(locale));
    setWords(x, window, x.atoms.get("WM_PROTOCOLS"), Atom.ATOM, protocols);
    setWords(x, window, x.atoms.get("_NET_WM_PID"), Atom.CARDINAL, [process.pid]);
    this.writeHints();
    if (settings.isSet("transient-for")) this.writeTransientFor();
    if (settings.flag("borderLess")) this.writeDecorations();
    if (settings.flag("override-redirect")) this.writeOverrideRedirect();
  }

  follow(setting: string): void {
    if (setting === "borderLess") this.writeDecorations();
    else if (setting === "override-redirect") this.writeOverrideRedirect();
    else if (setting === "transient-for") this.writeTransientFor();
    else if (setting === "iconic" || setting === "dockapp") this.writeHints();
  }

  setTitle(title: string): void {
    this.write(Atom.WM_NAME, asText(this.x, title));
    this.write(this.x.atoms.get("_NET_WM_NAME"), asUtf8(this.x, title));
  }

  setIconName(name: string): void {
    this.write(Atom.WM_ICON_NAME, asText(this.x, name));
    this.write(this.x.atoms.get("_NET_WM_ICON_NAME"), asUtf8(this.x, name));
  }

  setText(name: string, value: string | undefined): void {
    const { x } = this;
    if (value === undefined) x.core.DeleteProperty(this.window, x.atoms.get(name, true));
    else this.write(x.atoms.get(name), name.startsWith("_NET_") ? asUtf8(x, value) : asText(x, value));
  }

  text(name: string): string | undefined {
    const property = getProperty(this.x, this.window, this.x.atoms.get(name, true));
    return property?.format === 8 ? decodeText(this.x, property) : undefined;
  }

  setUrgency(urgent: boolean): void {
    if (urgent === this.urgent) return;
    this.urgent = urgent;
    this.writeHints();
  }

  /** Unchanged hints are not written again: window managers answer each write with a new round of configuring. */
  setSizeHints(metrics: Metrics): void {
    const { box } = this;
    const { width, height } = baseSize(metrics);
    const cell = [metrics.cellWidth, metrics.cellHeight];
    const always = SizeHint.size | SizeHint.min | SizeHint.increment | SizeHint.base | SizeHint.gravity;
    const flags = always | (box.userPosition ? SizeHint.userPosition : 0) | (box.userSize ? SizeHint.userSize : 0);
    const [minimum, noMaximum, noAspect] = [
      [width + cell[0], height + cell[1]],
      [0, 0],
      [0, 0, 0, 0],
    ];
    const initial = [box.x, box.y, box.width, box.height];
    const hints = [flags, ...initial, ...minimum, ...noMaximum, ...cell, ...noAspect, width, height, box.gravity];
    if (hints.join() === this.sizeHints) return;
    this.sizeHints = hints.join();
    setWords(this.x, this.window, Atom.WM_NORMAL_HINTS, Atom.WM_SIZE_HINTS, hints);
  }

  /** Asks for exactly this position at the next mapping. The other hints may be an extension's, and stay. */
  pinPosition(x: number, y: number): void {
    Object.assign(this.box, { x, y, userPosition: true, gravity: STATIC_GRAVITY });
    const [flags, , , ...rest] = unpackWords(getProperty(this.x, this.window, Atom.WM_NORMAL_HINTS)?.data);
    const hints = [flags | SizeHint.userPosition | SizeHint.gravity, x, y, ...rest];
    hints[GRAVITY_FIELD] = STATIC_GRAVITY;
    setWords(this.x, this.window, Atom.WM_NORMAL_HINTS, Atom.WM_SIZE_HINTS, hints);
  }

  private write(property: number, { type, data }: EncodedText): void {
    setProperty(this.x, this.window, property, type, data);
  }

  private writeHints(): void {
    const { settings } = this.request;
    const docked = settings.flag("dockapp");
    const flags =
      Hint.input | Hint.state | Hint.group | (docked ? Hint.iconWindow : 0) | (this.urgent ? Hint.urgency : 0);
    const state = docked ? State.withdrawn : settings.flag("iconic") ? State.iconic : State.normal;
    const hints = [flags, 1, state, 0, docked ? this.window : 0, 0, 0, 0, this.window];
    setWords(this.x, this.window, Atom.WM_HINTS, Atom.WM_HINTS, hints);
  }

  private writeTransientFor(): void {
    const owner = this.request.settings.number("transient-for");
    if (owner) setWords(this.x, this.window, Atom.WM_TRANSIENT_FOR, Atom.WINDOW, [owner]);
    else this.x.core.DeleteProperty(this.window, Atom.WM_TRANSIENT_FOR);
  }

  private writeDecorations(): void {
    const hints = this.x.atoms.get("_MOTIF_WM_HINTS");
    const decorated = Number(!this.request.settings.flag("borderLess"));
    setWords(this.x, this.window, hints, hints, [MOTIF_DECORATIONS, 0, decorated, 0, 0]);
    this.writeOverrideRedirect();
  }

  /** A window manager that knows neither EWMH nor Motif's hints leaves a window bare only if it does not see it. */
  private writeOverrideRedirect(): void {
    const { x } = this;
    const { settings } = this.request;
    const knowsHints = () => rootHas(x, "_NET_SUPPORTING_WM_CHECK") || rootHas(x, "_MOTIF_WM_INFO");
    const bypass = settings.flag("override-redirect") || (settings.flag("borderLess") && !knowsHints());
    x.core.ChangeWindowAttributes(this.window, { overrideRedirect: Number(bypass) });
  }
}

export function rootHas(x: Connection, property: string): boolean {
  return getProperty(x, x.screen.root, x.atoms.get(property)) !== undefined;
}
