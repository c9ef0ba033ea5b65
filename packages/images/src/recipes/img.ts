import type { Rectangle, Size } from "../image.ts";
import { isOperator, OVER } from "../raster/composite.ts";
import { OPAQUE, Repeat, toFixed } from "../raster/raster.ts";
import type { Operation } from "../raster/steps.ts";
import { type Channels, type Levels, tableOf, toByte } from "./levels.ts";
import { apply, inverse, type Matrix, product, rotation, translation } from "./matrix.ts";
import { Recipe } from "./recipe.ts";

const MAX_BLUR = 1024;
const MAX_KERNEL_WEIGHTS = 4096;

/** urxvt's `urxvt::img`: pixels at a place on an endless plane. It never changes; each operation gives another. */
export class Img implements Rectangle {
  readonly recipe: Recipe;
  readonly x: number;
  readonly y: number;
  readonly repeat: Repeat;

  constructor(recipe: Recipe, x = 0, y = 0, repeat: Repeat = Repeat.tile) {
    this.recipe = recipe;
    this.x = x | 0;
    this.y = y | 0;
    this.repeat = repeat;
  }

  static blank({ x, y, width, height }: Rectangle, opaque = false): Img {
    return new Img(new Recipe({ op: "blank" }, whole(width, height), opaque, []), x, y);
  }

  get width(): number {
    return this.recipe.step.width;
  }

  get height(): number {
    return this.recipe.step.height;
  }

  /** It has no alpha channel. */
  get opaque(): boolean {
    return this.recipe.step.opaque;
  }

  moved(right: number, down: number): Img {
    return new Img(this.recipe, this.x + Math.trunc(right), this.y + Math.trunc(down), this.repeat);
  }

  repeated(repeat: Repeat): Img {
    return new Img(this.recipe, this.x, this.y, repeat);
  }

  withAlpha(): Img {
    return this.opaque ? this.after({ op: "crop", x: 0, y: 0, repeat: this.repeat }, this, false) : this;
  }

  /** The area of the plane that begins at its origin. */
  reified(size: Size = this): Img {
    const { x, y, repeat } = this;
    if (x === 0 && y === 0 && size.width === this.width && size.height === this.height) return this;
    const opaque = this.opaque && repeat !== Repeat.none;
    return this.after({ op: "crop", x: -x, y: -y, repeat }, size, opaque).moved(-x, -y);
  }

  /** The same pixels as `reified`, but a change of levels is made to that area alone. */
  reifiedEarly(size: Size): Img {
    const { step, inputs } = this.recipe;
    if (step.op !== "levels" || inputs.length === 0 || this.repeat === Repeat.none) return this.reified(size);
    return this.with(inputs[0]).reified(size).after({ op: "levels", table: step.table });
  }

  clipped({ x, y, width, height }: Rectangle): Img {
    const size = whole(width, height);
    const moved = this.moved(-x, -y);
    return size.width === this.width && size.height === this.height ? moved : moved.reified(size);
  }

  /** `area` counts from the image's own corner. The colour is stored as it is given, as in urxvt. */
  filled(color: Channels, area: Rectangle = { x: 0, y: 0, width: this.width, height: this.height }): Img {
    const within = (value: number, most: number): number => Math.max(0, Math.min(most, Math.trunc(value)));
    const [x, y] = [within(area.x, this.width), within(area.y, this.height)];
    const width = within(area.x + area.width - x, this.width - x);
    const height = within(area.y + area.height - y, this.height - y);
    const pixel = color.reduce((sum, value, at) => sum | (toByte(value) << (8 * at)), this.opaque ? OPAQUE : 0);
    const fill = { op: "fill", area: { x, y, width, height }, pixel } as const;
    const covered = width === this.width && height === this.height;
    return (covered ? Img.blank(this, this.opaque).repeated(this.repeat) : this).after(fill);
  }

  /** `operator` is one of RENDER's. */
  drawn(other: Img, operator = OVER, strength = 1): Img {
    if (!isOperator(operator)) throw new RangeError(`there is no compositing operator ${operator}`);
    const view = { x: this.x - other.x, y: this.y - other.y, repeat: other.repeat };
    const draw = { op: "draw", ...view, operator, strength: toByte(strength) } as const;
    return this.with(new Recipe(draw, this, this.opaque, [this.recipe, other.recipe]));
  }

  /** Several such changes in a row take one pass. */
  levelled(levels: Levels): Img {
    const { step, inputs } = this.recipe;
    const earlier = step.op === "levels" && inputs.length > 0 ? step.table : undefined;
    const source = earlier ? this.with(inputs[0]) : this;
    return source.after({ op: "levels", table: tableOf(levels, this.opaque, earlier) });
  }

  blurred(acrossRadius: number, downRadius: number): Img {
    const [across, down] = [acrossRadius, downRadius].map(Math.trunc);
    if (![across, down].every((radius) => radius >= 0 && radius <= MAX_BLUR)) {
      throw new RangeError(`the radius of a blur must be from 0 to ${MAX_BLUR}`);
    }
    return across + down === 0 ? this : this.after({ op: "blur", across, down });
  }

  /** `parameters` are as RENDER takes them: the kernel's width, its height, then its weights. */
  convolved([width, height, ...weights]: readonly number[]): Img {
    if (!(width >= 1 && height >= 1) || weights.length !== width * height || weights.length > MAX_KERNEL_WEIGHTS) {
      throw new RangeError(
        `a convolution takes a width, a height and that many weights, ${MAX_KERNEL_WEIGHTS} at most`,
      );
    }
    return this.after({
      op: "convolve",
      kernel: { width, height, weights: weights.map(toFixed) },
      repeat: this.repeat,
    });
  }

  scaled(newWidth: number, newHeight: number): Img {
    const { width, height } = whole(newWidth, newHeight);
    if (width === this.width && height === this.height) return this;
    const matrix = [width / this.width, 0, 0, 0, height / this.height, 0, 0, 0, 1];
    return this.repeated(Repeat.edge).transformed(matrix).repeated(this.repeat);
  }

  /** Clockwise, around a point of the plane. */
  rotated(centreX: number, centreY: number, radians: number): Img {
    const [x, y] = [centreX, centreY].map(Math.trunc);
    return this.transformed(product(translation(x, y), rotation(radians), translation(-x, -y)));
  }

  transformed(matrix: Matrix): Img {
    const { x, y, width, height, repeat } = this;
    const corners = [x, x + width].flatMap((left) => [y, y + height].map((top) => apply(matrix, left, top)));
    const [[left, across], [top, down]] = [0, 1].map((axis) => {
      const places = corners.map((corner) => corner[axis]);
      return [Math.min(...places), Math.ceil(Math.max(...places) - Math.min(...places))];
    });
    const back = inverse(product(translation(-x, -y), matrix, translation(x, y))).map(toFixed);
    if (!back.every(Number.isFinite)) throw new RangeError("the transformation leaves nothing of the image");
    // In single precision, as in urxvt, 7.99999996 is 8.
    const view = { x: Math.trunc(Math.fround(left - x)), y: Math.trunc(Math.fround(top - y)), repeat };
    const { recipe } = this.after({ op: "transform", matrix: back, ...view }, { width: across, height: down });
    return new Img(recipe, Math.floor(left), Math.floor(top), repeat);
  }

  private after(operation: Operation, size: Size = this, opaque = this.opaque): Img {
    return this.with(new Recipe(operation, size, opaque, [this.recipe]));
  }

  private with(recipe: Recipe): Img {
    return new Img(recipe, this.x, this.y, this.repeat);
  }
}

/** Layers images, the first at the bottom, in the rectangle that holds them all. */
export function merge(layers: readonly Img[]): Img {
  if (layers.length === 1) return layers[0];
  const x = Math.min(...layers.map((layer) => layer.x));
  const y = Math.min(...layers.map((layer) => layer.y));
  const width = Math.max(...layers.map((layer) => layer.x + layer.width)) - x;
  const height = Math.max(...layers.map((layer) => layer.y + layer.height)) - y;
  return layers.reduce((all, layer) => all.drawn(layer), Img.blank({ x, y, width, height }).repeated(layers[0].repeat));
}

const whole = (width: number, height: number): Size => ({ width: Math.trunc(width), height: Math.trunc(height) });
