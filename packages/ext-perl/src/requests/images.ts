import type { Extension } from "@urxvt-ts/api";
import {
  Background,
  brightening,
  contrasting,
  Img,
  multiplyingAndAdding,
  OPERATORS,
  type Repeat,
  type Scalar,
  Studio,
  shading,
  tinting,
  toColor,
  toLayers,
} from "@urxvt-ts/images/background";
import { booleanFromPerl, nameFromPerl, numberFromPerl } from "../convert.ts";
import { Table } from "../registry.ts";
import { hashOf, type Value } from "../wire.ts";
import type { Perl, Requests } from "./requests.ts";

const PICT_STANDARD_RGB24 = 1;

/** What Perl's object stands for. Its methods that change it put another image in its place. */
interface Held {
  img: Img;
  readonly studio: Studio;
}

/** The methods of `urxvt::img` that take only numbers. perl/urxvt/img.pm knows which of them change their object. */
const METHODS: Readonly<Record<string, (img: Img, ...numbers: number[]) => Img>> = {
  clone: (img) => img,
  add_alpha: (img) => img.withAlpha(),
  move: (img, right, down) => img.moved(right, down),
  repeat_mode: (img, repeat) => img.repeated((repeat & 3) as Repeat),
  reify: (img) => img.reified(),
  sub_rect: (img, x, y, width, height) => img.clipped({ x, y, width, height }),
  scale: (img, width, height) => img.scaled(width, height),
  rotate: (img, x, y, radians) => img.rotated(x, y, radians),
  transform: (img, ...matrix) => img.transformed(matrix),
  blur: (img, across, down) => img.blurred(across, down),
  convolve: (img, ...parameters) => img.convolved(parameters),
  shade: (img, factor) => img.levelled(shading(factor)),
  muladd: (img, factor, bias) => img.levelled(multiplyingAndAdding(factor, bias)),
  brightness: (img, red, green, blue, alpha = 1) => img.levelled(brightening([red, green, blue, alpha])),
  contrast: (img, red, green, blue, alpha = 1) => img.levelled(contrasting([red, green, blue, alpha])),
};

/** `urxvt::img`, and the background expressions that need Perl. No pixel crosses the socket. */
export function imageRequests(perl: Pick<Perl, "registry" | "channel" | "callback">): Requests {
  const { registry } = perl;
  const images = new Table<Held>("that is not an image");
  const studios = new WeakMap<Extension, Studio>();
  const backgrounds = new WeakMap<Extension, Background>();

  function studioOf(termId: Value, memberId: Value): Studio {
    const callee = registry.callee(termId, memberId);
    if (!("own" in callee)) throw new Error("images need a terminal that runs a Perl extension");
    const self = callee as Extension;
    const studio = studios.get(self) ?? new Studio(self);
    studios.set(self, studio);
    return studio;
  }

  function backgroundOf(memberId: Value): Background {
    const background = backgrounds.get(registry.members.get(memberId).self);
    if (!background) throw new Error("this works only while background.expr is evaluated");
    return background;
  }

  function scalarFromPerl(value: Value): Scalar {
    if (Array.isArray(value)) return value.map(scalarFromPerl);
    if (typeof value === "object") return images.get(hashOf(value).id).img;
    return value === undefined ? undefined : nameFromPerl(value);
  }

  const colorOf = ({ studio }: Held, value: Value) => studio.color(toColor(scalarFromPerl(value)));

  function applied(held: Held, name: string, args: Value[]): Img {
    const { img } = held;
    const [, ...numbers] = args.map(numberFromPerl);
    if (name === "tint") return img.levelled(tinting(colorOf(held, args[0])));
    if (name === "draw") return img.drawn(images.get(hashOf(args[0]).id).img, ...numbers);
    if (name !== "fill") return METHODS[name](img, ...args.map(numberFromPerl));
    const [x = 0, y = 0, width = img.width, height = img.height] = numbers;
    return img.filled(colorOf(held, args[0]), { x, y, width, height });
  }

  const make =
    (source: (studio: Studio, ...args: Value[]) => Img): Requests[string] =>
    (termId, memberId, ...args) => {
      const studio = studioOf(termId, memberId);
      return [images.add({ img: source(studio, ...args), studio })];
    };

  return {
    new_img: make((_, format, ...area) => {
      const [x = 0, y = 0, width = 1, height = 1] = area.map(numberFromPerl);
      return Img.blank({ x, y, width, height }, numberFromPerl(format) === PICT_STANDARD_RGB24);
    }),
    new_img_from_root: make((studio) => studio.root()),
    new_img_from_file: make((studio, path) => studio.load(nameFromPerl(path))),
    img_derive(id, name, ...args) {
      const held = images.get(id);
      return [images.add({ ...held, img: applied(held, String(name), args) })];
    },
    img_change(id, name, ...args) {
      const held = images.get(id);
      held.img = applied(held, String(name), args);
      return [];
    },
    img_facts(id) {
      const { x, y, width, height, repeat } = images.get(id).img;
      return [x, y, width, height, repeat];
    },
    img_release(id) {
      images.delete(id);
      return [];
    },
    set_background(termId, memberId, img, border) {
      const showing = { border: booleanFromPerl(border), replace: true };
      studioOf(termId, memberId).presenter.show(images.get(hashOf(img).id).img, showing);
      return [];
    },
    clr_background(termId, memberId) {
      studioOf(termId, memberId).presenter.clear();
      return [];
    },

    expression_prototypes: () => [...OPERATORS].flatMap(([name, { prototype }]) => [name, prototype]),
    expression_start(termId, memberId, callbackId) {
      const { self } = registry.members.get(memberId);
      const evaluate = perl.callback(callbackId);
      const layers = () => toLayers(evaluate().map(scalarFromPerl));
      const background = new Background(self, studioOf(termId, memberId), true, layers);
      backgrounds.set(self, background);
      background.update();
      return [];
    },
    expression_operator(memberId, name, ...args) {
      const background = backgroundOf(memberId);
      const result = OPERATORS.get(String(name))?.run(background, args.map(scalarFromPerl));
      return [result instanceof Img ? { id: images.add({ img: result, studio: background.studio }) } : Number(result)];
    },
    /** Perl holds the block's value. */
    expression_keep(memberId, identity) {
      backgroundOf(memberId).keep(identity, () => perl.channel.call("expression_block"));
      return [];
    },
  };
}
