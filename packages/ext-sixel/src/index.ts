import { defineExtension, type Picture, type Placement } from "@urxvt-ts/api";
import { inSlices } from "@urxvt-ts/ext-kit";
import { GraphicsAttributes } from "./attributes.ts";
import { SixelDecoder } from "./decoder.ts";
import { defaultPalette } from "./palette.ts";

/** DECSDM: pictures go to the top left corner, and neither scroll nor move the cursor. */
const DISPLAY_MODE = 80;
const PRIVATE_REGISTERS = 1070;
const CURSOR_TO_THE_RIGHT = 8452;
/** As the second parameter: what is not drawn stays as it was. */
const TRANSPARENT = 1;

export default defineExtension((self) => {
  const attributes = new GraphicsAttributes(self);
  const sharedPalette = defaultPalette();
  /** A decoder that is between pictures. That of a broken picture is not used again. */
  let spare: SixelDecoder | undefined;
  let last: { picture: Picture; placement: Placement } | undefined;

  function* show(decoder: SixelDecoder, background: number): Generator<void, void> {
    const canvas = decoder.end();
    spare = decoder;
    const { width, height } = canvas.size;
    if (width === 0 || height === 0) return;
    const fixed = self.private_mode(DISPLAY_MODE);
    const [row, col] = fixed ? [0, 0] : self.screen_cur();
    // The frames of an animation may hold only what has changed. Merged, they do not pile up.
    const area = last?.placement.whole ? last.placement.area : undefined;
    const before = area?.row === row && area.col === col ? last?.picture.frames[0] : undefined;
    const under = before?.width === width && before.height === height ? before : undefined;
    const image = yield* canvas.finish(background, under);
    if (under) last?.picture.dispose();
    const picture = self.new_picture(image);
    const placement = picture.place({
      at: fixed ? [0, 0] : undefined,
      erasable: true,
      replaces: image.opaque,
      owns: true,
    });
    last = { picture, placement };
    if (!fixed && self.private_mode(CURSOR_TO_THE_RIGHT)) moveRight(col + Math.ceil(width / self.fwidth));
  }

  function moveRight(col: number): void {
    if (col < self.ncol) self.screen_cur(self.screen_cur()[0], col);
    else self.cmd_parse("\x1bE");
  }

  self.claim_sequence("CSI ?S", (params) => attributes.answer(params));
  self.claim_sequence("DCS q", ([, backgroundMode]) => {
    const all = self.private_mode(PRIVATE_REGISTERS) === false ? sharedPalette : defaultPalette();
    const palette = all.subarray(0, attributes.registers);
    const decoder = spare ?? new SixelDecoder();
    spare = undefined;
    decoder.begin(palette);
    return {
      data: (piece) => inSlices(decoder.decode(piece)),
      end: () => inSlices(show(decoder, backgroundMode === TRANSPARENT ? 0 : palette[0])),
    };
  });
});
