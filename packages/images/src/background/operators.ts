import { Repeat } from "../raster/raster.ts";
import { Img, merge } from "../recipes/img.ts";
import {
  brightening,
  type Channels,
  contrasting,
  type Levels,
  multiplyingAndAdding,
  shading,
  tinting,
} from "../recipes/levels.ts";
import type { Background } from "./background.ts";

/** urxvt's value. After a quarter turn, the last digits decide the image's size. */
// biome-ignore lint/suspicious/noApproximativeNumericConstant: see above
const DEGREE = 3.14159265 / 180;

/** A Perl scalar. An array is a reference to one. */
export type Scalar = undefined | number | string | Img | readonly Scalar[];

export interface Operator {
  /** Perl's, which says how the arguments are parsed. */
  readonly prototype: string;
  run(background: Background, args: readonly Scalar[]): Scalar;
}

export function toNumber(value: Scalar): number {
  if (typeof value === "object") throw new TypeError(`expected a number, but got ${describe(value)}`);
  return (typeof value === "string" ? Number.parseFloat(value) : value) || 0;
}

export function toImg(value: Scalar): Img {
  if (value instanceof Img) return value;
  throw new TypeError(`expected an image, but got ${describe(value)}`);
}

export function toColor(value: Scalar): string | number[] {
  if (value instanceof Img || value === undefined) throw new TypeError(`expected a colour, but got ${describe(value)}`);
  return typeof value === "object" ? value.map(toNumber) : String(value);
}

/** An expression's value. A lone `undef` asks for no background. */
export function toLayers(values: readonly Scalar[]): Img[] {
  if (values.length === 0) throw new Error("it gives no image");
  return values.length === 1 && values[0] === undefined ? [] : values.map(toImg);
}

function describe(value: Scalar): string {
  if (typeof value === "object") return value instanceof Img ? "an image" : "a list";
  return value === undefined ? "nothing" : JSON.stringify(value);
}

const variable = (read: (background: Background) => Scalar): Operator => ({ prototype: "", run: read });

/** An operator whose last argument is an image, and whose others are numbers. */
const filter = (prototype: string, apply: (img: Img, numbers: number[], background: Background) => Img): Operator => ({
  prototype,
  run: (background, args) => apply(toImg(args.at(-1)), args.slice(0, -1).map(toNumber), background),
});

const repeating = (repeat: Repeat): Operator => filter("$", (img) => img.repeated(repeat));

/** Takes one amount for the three colours, or one for each, and then one for alpha. */
const adjusting = (levelsFor: (amounts: Channels) => Levels): Operator =>
  filter("$$;$$$", (img, [red, green, blue, alpha = 1]) =>
    img.levelled(levelsFor(blue === undefined ? [red, red, red, 1] : [red, green, blue, alpha])),
  );

/** The given size, or else the window's. */
const box = (background: Background, width?: number, height?: number): [number, number] => [
  width || background.area("size").width,
  height || background.area("size").height,
];

const fitting = (choose: (...factors: number[]) => number): Operator =>
  filter("$;$$", (img, given, background) => {
    const [width, height] = box(background, ...given);
    const factor = choose(width / img.width, height / img.height);
    return img.scaled(img.width * factor, img.height * factor);
  });

const load: Operator = { prototype: "$", run: ({ studio }, [path]) => studio.load(String(path ?? "")) };
const again: Operator = { prototype: "$", run: (background, [seconds]) => background.again(toNumber(seconds)) };

/** The functions of urxvt's background expressions, apart from `keep`. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    load,
    load_uc: load,
    root: variable((background) => background.root()),
    solid: {
      prototype: "$;$$",
      run({ studio }, args) {
        const [width, height] = args.slice(0, -1).map(toNumber);
        return Img.blank({ x: 0, y: 0, width: width || 1, height: height || 1 }).filled(
          studio.color(toColor(args.at(-1))),
        );
      },
    },
    clone: filter("$", (img) => img),
    merge: { prototype: "@", run: (_, args) => merge(args.length > 0 ? args.map(toImg) : [toImg(undefined)]) },

    tile: repeating(Repeat.tile),
    mirror: repeating(Repeat.mirror),
    pad: repeating(Repeat.none),
    extend: repeating(Repeat.edge),

    TX: variable((background) => background.area("position").x),
    TY: variable((background) => background.area("position").y),
    TW: variable((background) => background.area("size").width),
    TH: variable((background) => background.area("size").height),
    FOCUS: variable((background) => Number(background.hasFocus())),
    now: variable(({ self }) => self.urxvt.NOW()),
    again,
    counter: again,

    clip: filter("$;$$$$", (img, numbers, background) => {
      const [width, height] = box(background, numbers.at(-2), numbers.at(-1));
      const [x = 0, y = 0] = numbers.slice(0, -2);
      return img.clipped({ x, y, width, height });
    }),
    scale: filter("$;$$", (img, [across, down = across], background) =>
      across === undefined ? img.scaled(...box(background)) : img.scaled(img.width * across, img.height * down),
    ),
    resize: filter("$$$", (img, [width, height]) => img.scaled(width, height)),
    fit: fitting(Math.min),
    cover: fitting(Math.max),
    move: filter("$$;$", (img, [right, down = 0]) => img.moved(right, down)),
    align: filter("$;$$", (img, [across = 0, down = 0], background) => {
      const [width, height] = box(background);
      return img.moved(across * (width - img.width), down * (height - img.height));
    }),
    center: filter("$;$$", (img, given, background) => {
      const [width, height] = box(background, ...given);
      return img.moved((width - img.width) / 2, (height - img.height) / 2);
    }),
    rootalign: filter("$", (img, _, background) => {
      const { x, y } = background.area("position");
      return img.moved(-x, -y);
    }),
    rotate: filter("$$$$", (img, [across, down, degrees]) =>
      img.rotated(across * (img.x + img.width), down * (img.y + img.height), degrees * DEGREE),
    ),

    tint: {
      prototype: "$$",
      run: ({ studio }, [color, img]) => toImg(img).levelled(tinting(studio.color(toColor(color)))),
    },
    shade: filter("$$", (img, [factor]) => img.levelled(shading(factor))),
    contrast: adjusting(contrasting),
    brightness: adjusting(brightening),
    muladd: filter("$$$", (img, [factor, bias]) => img.levelled(multiplyingAndAdding(factor, bias))),
    blur: filter("$$;$", (img, [across, down = across]) => img.blurred(across, down)),
    focus_fade: {
      prototype: "$;$$",
      run(background, args) {
        const { self, studio } = background;
        const img = toImg(args.at(-1));
        if (background.hasFocus()) return img;
        const [factor = toNumber(self.resource("fade")) / 100, color = self.x_resource("fadeColor")] = args.slice(
          0,
          -1,
        );
        const tinted = color ? img.levelled(tinting(studio.color(toColor(color)))) : img;
        return tinted.levelled(multiplyingAndAdding(1 - toNumber(factor), 0));
      },
    },
  } satisfies Record<string, Operator>),
);
