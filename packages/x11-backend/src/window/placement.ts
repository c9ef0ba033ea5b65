import type { Settings, WindowGeometry, WindowRequest } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import { type ConfigureEvent, EventType, type WindowEvent } from "../connection/events.ts";
import type { WindowChanges } from "../connection/requests.ts";
import type { WindowPainter } from "../paint/window-painter.ts";
import { type Scrollbar, scrollbarWidth } from "../scrollbar/scrollbar.ts";
import { cellsIn, clamp, type InitialBox, MAX_PIXELS, type Metrics, type Size, sizeOfCells } from "./layout.ts";
import { borderWidth, type Parent, type WindowTree } from "./window-tree.ts";
import type { WmProperties } from "./wm-properties.ts";

/** How long a request for a size or place waits for the window manager's verdict. */
const VERDICT_TIMEOUT_MS = 250;

export function metricsOf(settings: Settings, { cell }: WindowPainter): Metrics {
  return {
    cellWidth: cell.width,
    cellHeight: cell.height,
    border: borderWidth(settings, "internalBorder"),
    scrollbar: scrollbarWidth(settings),
    scrollbarRight: settings.flag("scrollBar_right"),
  };
}

interface Parts {
  x: Connection;
  request: WindowRequest;
  tree: WindowTree;
  parent: Parent;
  inTerminal: boolean;
  box: InitialBox;
  painter: WindowPainter;
  scrollbar: Scrollbar;
  properties: WmProperties;
}

/**
 * The window's size and place, and the layout inside it. The server's word is final: the window asks for a size only
 * when the user or a program does, and takes whatever it gets, so it cannot get into a fight with a window manager.
 */
export class Placement {
  readonly geometry: WindowGeometry;
  private metrics: Metrics;
  /** Events from before this request tell of a size that is already out of date. */
  private measuredAt = 0;
  private verdictOverdue = false;

  constructor(private readonly parts: Parts) {
    const { x, parent, box, request, painter } = parts;
    const screen = parent.embedding ? { width: x.screen.pixel_width, height: x.screen.pixel_height } : parent;
    const unset = { cols: 0, rows: 0, cellWidth: 0, cellHeight: 0, ascent: 0, textX: 0, textY: 0, width: 0, height: 0 };
    this.geometry = { ...unset, x: box.x, y: box.y, screenWidth: screen.width, screenHeight: screen.height };
    this.metrics = metricsOf(request.settings, painter);
    parts.properties.setSizeHints(this.metrics);
    this.applyExternalBorder();
    this.layOut(box);
  }

  follow(setting: string): void {
    if (setting === "externalBorder") this.applyExternalBorder();
    else this.remeasure();
  }

  /** After a change of font, border or scrollbar: asks for the size that keeps the number of cells. */
  remeasure(): void {
    const { request, painter, parent, inTerminal, properties } = this.parts;
    const { geometry } = this;
    const metrics = metricsOf(request.settings, painter);
    if (JSON.stringify(metrics) === JSON.stringify(this.metrics) && geometry.ascent === painter.cell.ascent) return;
    this.metrics = metrics;
    // An embedded window's size is its host's business, but a tab's container follows it.
    const { width, height } =
      parent.embedding && !inTerminal ? geometry : sizeOfCells(geometry.cols, geometry.rows, metrics);
    if (!request.listener.willResize(width, height)) properties.setSizeHints(metrics);
    const size = this.negotiate({ width, height }) ?? geometry;
    this.layOut(size);
    request.listener.resized(geometry.cols, geometry.rows);
  }

  resizeCells(cols: number, rows: number): void {
    this.request(sizeOfCells(cols, rows, this.metrics));
  }

  move(left: number, top: number): void {
    this.request({ x: clamp(left, -MAX_PIXELS, MAX_PIXELS), y: clamp(top, -MAX_PIXELS, MAX_PIXELS) });
  }

  request(changes: WindowChanges): void {
    const size = this.negotiate(changes);
    if (size) this.resize(size);
    if (changes.x !== undefined) this.locate();
  }

  configured(event: ConfigureEvent): void {
    const { x, tree } = this.parts;
    this.verdictOverdue = false;
    // While the user drags an edge, only the newest size is worth a rewrap.
    const next = x.peek();
    if (next && (next[0] & 0x7f) === EventType.ConfigureNotify && next.readUInt32LE(8) === tree.top) return;
    // A window manager's own notices may be out of date or wrong about the size; they say that it is worth asking.
    const size = event.send_event ? this.measure() : event.serial >= this.measuredAt ? event : undefined;
    if (size) this.resize(size, true);
    this.locate();
  }

  /** Takes the size that the window has now, ahead of the events that tell of it. */
  catchUp(): void {
    const size = this.measure();
    if (size) this.resize(size);
  }

  /** Events give positions relative to the window manager's frame, so the server is asked. */
  locate(): void {
    const { x, tree, request } = this.parts;
    const { geometry } = this;
    const place = x.call("TranslateCoordinates", tree.top, x.screen.root, 0, 0);
    if (!place || (place.destX === geometry.x && place.destY === geometry.y)) return;
    geometry.x = place.destX;
    geometry.y = place.destY;
    x.defer(() => request.listener.moved(place.destX, place.destY));
  }

  /** Returns the size that the window has afterwards, or nothing if there was nothing to ask for. */
  private negotiate(changes: WindowChanges): Size | undefined {
    const { x, tree } = this.parts;
    const { width, height } = this.geometry;
    if (changes.x === undefined && changes.width === width && changes.height === height) return undefined;
    x.core.ConfigureWindow(tree.top, changes);
    const { serial } = x;
    const got = this.measure();
    const sized = changes.width === undefined || (got?.width === changes.width && got.height === changes.height);
    const placed = changes.x === undefined || (got?.xPos === changes.x && got.yPos === changes.y);
    if ((sized && placed) || this.verdictOverdue) return got;
    const isVerdict = (event: WindowEvent) =>
      event.type === EventType.ConfigureNotify && event.window === tree.top && event.serial >= serial;
    this.verdictOverdue = !x.awaitEvent(isVerdict, VERDICT_TIMEOUT_MS);
    return this.measure();
  }

  private measure() {
    const found = this.parts.x.ask("GetGeometry", this.parts.tree.top);
    this.measuredAt = this.parts.x.serial;
    return found();
  }

  private resize(size: Size, fromOutside = false): void {
    const { request, properties } = this.parts;
    const { geometry } = this;
    if (size.width === geometry.width && size.height === geometry.height) return;
    this.layOut(size);
    if (!request.listener.willResize(size.width, size.height)) properties.setSizeHints(this.metrics);
    request.listener.resized(geometry.cols, geometry.rows, fromOutside);
  }

  private applyExternalBorder(): void {
    const { x, tree, request } = this.parts;
    x.core.ConfigureWindow(tree.top, { borderWidth: borderWidth(request.settings, "externalBorder") });
  }

  private layOut({ width, height }: Size): void {
    const { x, tree, painter, scrollbar } = this.parts;
    const { cellWidth, cellHeight, border, scrollbar: thickness, scrollbarRight } = this.metrics;
    const { cols, rows } = cellsIn({ width, height }, this.metrics);
    const layout = { width, height, cols, rows, textX: border + (scrollbarRight ? 0 : thickness), textY: border };
    const inner = {
      innerWidth: Math.max(0, width - 2 * border - thickness),
      innerHeight: Math.max(0, height - 2 * border),
    };
    Object.assign(this.geometry, layout, inner, { cellWidth, cellHeight, ascent: painter.cell.ascent });

    const text = { x: layout.textX, y: layout.textY, width: cols * cellWidth, height: rows * cellHeight };
    x.core.ConfigureWindow(tree.text, text);
    painter.resize(layout);
    if (thickness > 0) {
      x.core.ConfigureWindow(tree.scrollbar, { x: scrollbarRight ? width - thickness : 0, width: thickness, height });
      x.core.MapWindow(tree.scrollbar);
    } else {
      x.core.UnmapWindow(tree.scrollbar);
    }
    scrollbar.resize(thickness, height);
  }
}
