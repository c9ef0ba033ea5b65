/** The core requests of the `x11` package that we use. Beware that its argument order is not always Xlib's. */

interface WindowValues {
  backgroundPixmap?: number;
  backgroundPixel?: number;
  borderPixel?: number;
  bitGravity?: number;
  winGravity?: number;
  overrideRedirect?: number;
  saveUnder?: number;
  eventMask?: number;
  colormap?: number;
  cursor?: number;
}

export interface WindowChanges {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  borderWidth?: number;
  stackMode?: number;
}

interface GcValues {
  function?: number;
  foreground?: number;
  background?: number;
  fillStyle?: number;
  tile?: number;
  stipple?: number;
  tileStippleXOrigin?: number;
  tileStippleYOrigin?: number;
  font?: number;
  graphicsExposures?: number;
  clipMask?: number;
}

export interface CursorColor {
  R: number;
  G: number;
  B: number;
}

type Point = [x: number, y: number];
type Size = [width: number, height: number];
type Box = [...Point, ...Size];
type GrabModes = [pointerMode: number, keyboardMode: number];
type PointerGrab = [window: number, ownerEvents: number, mask: number, ...GrabModes, confine: number, cursor: number];
type WindowKind = [depth: number, windowClass: number, visual: number];

/** Requests without a reply. */
export interface Commands {
  CreateWindow(...args: [id: number, parent: number, ...Box, border: number, ...WindowKind, WindowValues]): void;
  ChangeWindowAttributes(window: number, values: WindowValues): void;
  DestroyWindow(window: number): void;
  ReparentWindow(window: number, parent: number, x: number, y: number): void;
  MapWindow(window: number): void;
  UnmapWindow(window: number): void;
  ConfigureWindow(window: number, changes: WindowChanges): void;
  ChangeProperty(mode: number, window: number, property: number, type: number, format: number, data: Buffer): void;
  DeleteProperty(window: number, property: number): void;
  SetSelectionOwner(owner: number, selection: number, time: number): void;
  ConvertSelection(requestor: number, selection: number, target: number, property: number, time: number): void;
  SendEvent(destination: number, propagate: number, mask: number, event: Buffer): void;
  UngrabPointer(time: number): void;
  GrabButton(...args: [...PointerGrab, button: number, modifiers: number]): void;
  UngrabButton(window: number, button: number, modifiers: number): void;
  UngrabKeyboard(time: number): void;
  GrabKey(window: number, ownerEvents: number, modifiers: number, keycode: number, ...modes: GrabModes): void;
  UngrabKey(window: number, keycode: number, modifiers: number): void;
  AllowEvents(mode: number, time: number): void;
  OpenFont(id: number, name: string): void;
  CloseFont(font: number): void;
  CreatePixmap(id: number, drawable: number, depth: number, width: number, height: number): void;
  FreePixmap(pixmap: number): void;
  CreateGC(id: number, drawable: number, values: GcValues): void;
  ChangeGC(gc: number, values: GcValues): void;
  SetClipRectangles(gc: number, ordering: number, x: number, y: number, boxes: number[]): void;
  FreeGC(gc: number): void;
  ClearArea(...args: [window: number, ...Box, exposures: number]): void;
  CopyArea(source: number, target: number, gc: number, fromX: number, fromY: number, ...to: Box): void;
  PolySegment(drawable: number, gc: number, segments: number[]): void;
  FillPoly(drawable: number, gc: number, shape: number, coordinateMode: number, points: number[]): void;
  PolyFillRectangle(drawable: number, gc: number, boxes: number[]): void;
  PutImage(
    ...args: [format: number, drawable: number, gc: number, ...Size, ...Point, leftPad: number, depth: number, Buffer]
  ): void;
  PolyText16(drawable: number, gc: number, x: number, y: number, items: string[]): void;
  CreateColormap(id: number, window: number, visual: number, alloc: number): void;
  FreeColormap(colormap: number): void;
  CreateGlyphCursor(
    id: number,
    font: number,
    maskFont: number,
    glyph: number,
    maskGlyph: number,
    foreground: CursorColor,
    background: CursorColor,
  ): void;
  FreeCursor(cursor: number): void;
  Bell(percent: number): void;
}

interface CharInfo {
  leftSideBearing: number;
  rightSideBearing: number;
  characterWidth: number;
  ascent: number;
  descent: number;
}

interface FontInfo {
  minBounds: CharInfo;
  maxBounds: CharInfo;
  minCharOrByte2: number;
  maxCharOrByte2: number;
  minByte1: number;
  maxByte1: number;
  defaultChar: number;
  fontAscent: number;
  fontDescent: number;
  properties: { name: number; value: number }[];
  charInfos: CharInfo[];
}

export interface Property {
  /** 0 if the window has no such property. */
  type: number;
  format: number;
  bytesAfter: number;
  data: Buffer;
}

export interface Extension {
  present: number;
  majorOpcode: number;
  firstEvent: number;
}

/** Requests with a reply, which is written as the return type. */
export interface Queries {
  GetWindowAttributes(window: number): { visual: number; overrideRedirect: number; allEventMasks: number };
  /** `windowid` is the root. */
  GetGeometry(drawable: number): {
    windowid: number;
    depth: number;
    xPos: number;
    yPos: number;
    width: number;
    height: number;
  };
  GetProperty(remove: number, window: number, property: number, type: number, offset: number, words: number): Property;
  ListProperties(window: number): number[];
  GetSelectionOwner(selection: number): number;
  GrabPointer(...args: [...PointerGrab, time: number]): number;
  GrabKeyboard(window: number, ownerEvents: number, time: number, ...modes: GrabModes): number;
  TranslateCoordinates(
    from: number,
    to: number,
    ...at: Point
  ): { sameScreen: number; child: number; destX: number; destY: number };
  GetInputFocus(): { focus: number };
  QueryFont(font: number): FontInfo;
  ListFonts(pattern: string, limit: number): string[];
  GetImage(...args: [format: number, drawable: number, ...Box, planes: number]): { depth: number; data: Buffer };
  AllocColor(colormap: number, red: number, green: number, blue: number): { pixel: number };
  LookupColor(colormap: number, name: string): { exactRed: number; exactGreen: number; exactBlue: number };
  ListExtensions(): string[];
  QueryExtension(name: string): Extension;
  GetKeyboardMapping(first: number, count: number): number[][];
  GetModifierMapping(): number[][];
}
