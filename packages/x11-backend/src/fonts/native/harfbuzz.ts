import koffi from "koffi";
import type { ShapedGlyph } from "../font.ts";
import type { Pointer } from "./fontconfig.ts";

/** `hb_glyph_info_t` and `hb_glyph_position_t` are five 32-bit words each, and `hb_feature_t` four. */
const RECORD_WORDS = 5;
const FEATURE_BYTES = 16;
const REMOVE_DEFAULT_IGNORABLES = 8;

/** Undefined if the library is not installed. */
export function loadHarfBuzz() {
  try {
    const library = koffi.load("libharfbuzz.so.0");
    const bind = (name: string, result: string, ...parameters: string[]) => library.func(name, result, parameters);
    return {
      createFace: bind("hb_ft_face_create", "void *", "void *", "void *"),
      unitsPerEm: bind("hb_face_get_upem", "uint", "void *"),
      destroyFace: bind("hb_face_destroy", "void", "void *"),
      createFont: bind("hb_font_create", "void *", "void *"),
      setInstance: bind("hb_font_set_var_named_instance", "void", "void *", "uint"),
      destroyFont: bind("hb_font_destroy", "void", "void *"),
      parseFeature: bind("hb_feature_from_string", "int", "str", "int", "void *"),
      createBuffer: bind("hb_buffer_create", "void *"),
      setFlags: bind("hb_buffer_set_flags", "void", "void *", "uint"),
      clear: bind("hb_buffer_clear_contents", "void", "void *"),
      add: bind("hb_buffer_add_utf32", "void", "void *", "void *", "int", "uint", "int"),
      guessProperties: bind("hb_buffer_guess_segment_properties", "void", "void *"),
      shape: bind("hb_shape", "void", "void *", "void *", "void *", "uint"),
      length: bind("hb_buffer_get_length", "uint", "void *"),
      infos: bind("hb_buffer_get_glyph_infos", "void *", "void *", "void *"),
      positions: bind("hb_buffer_get_glyph_positions", "void *", "void *", "void *"),
      destroyBuffer: bind("hb_buffer_destroy", "void", "void *"),
      // The C library's, reached through HarfBuzz's dependence on it.
      memcpy: bind("memcpy", "void", "void *", "void *", "size_t"),
    };
  } catch {
    return undefined;
  }
}

export type HarfBuzz = NonNullable<ReturnType<typeof loadHarfBuzz>>;

/** An hb_font_t on the tables of an FT_Face, which must outlive it. */
export class Shaper {
  private readonly hb: HarfBuzz;
  private readonly font: Pointer;
  private readonly buffer: Pointer;
  private readonly pixelsPerUnit: number;

  /** `index` is fontconfig's, whose upper half counts the named instances of a variable font from 1. */
  constructor(hb: HarfBuzz, ftFace: Pointer, index: number, pixelSize: number) {
    const face = hb.createFace(ftFace, null);
    this.hb = hb;
    this.font = hb.createFont(face);
    this.pixelsPerUnit = pixelSize / hb.unitsPerEm(face);
    hb.destroyFace(face);
    if (index >> 16 > 0) hb.setInstance(this.font, (index >> 16) - 1);
    this.buffer = hb.createBuffer();
    hb.setFlags(this.buffer, REMOVE_DEFAULT_IGNORABLES);
  }

  /** Script and direction are those of the text. `features` are such as `ss01` and `-calt`; a later one wins. */
  shape(codes: readonly number[], features: readonly string[]): ShapedGlyph[] {
    const { hb, buffer, pixelsPerUnit } = this;
    const settings = Buffer.alloc(FEATURE_BYTES * (features.length + 1));
    let count = 0;
    for (const feature of features) count += hb.parseFeature(feature, -1, settings.subarray(FEATURE_BYTES * count));
    hb.clear(buffer);
    hb.add(buffer, Uint32Array.from(codes), codes.length, 0, codes.length);
    hb.guessProperties(buffer);
    hb.shape(this.font, buffer, settings, count);

    const length: number = hb.length(buffer);
    if (length === 0) return [];
    const [infos, positions] = [hb.infos, hb.positions].map((get) => {
      const words = new Int32Array(length * RECORD_WORDS);
      hb.memcpy(words, get(buffer, null), words.byteLength);
      return words;
    });
    const glyphs: ShapedGlyph[] = [];
    for (let at = 0; at < infos.length; at += RECORD_WORDS) {
      glyphs.push({
        index: infos[at],
        source: infos[at + 2],
        advance: positions[at] * pixelsPerUnit,
        right: positions[at + 2] * pixelsPerUnit,
        up: positions[at + 3] * pixelsPerUnit,
      });
    }
    return glyphs;
  }

  dispose(): void {
    this.hb.destroyBuffer(this.buffer);
    this.hb.destroyFont(this.font);
  }
}
