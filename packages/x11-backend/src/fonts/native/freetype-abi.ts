import koffi from "koffi";

export const LOAD_NO_SCALE = 1 << 0;
export const LOAD_NO_HINTING = 1 << 1;
export const LOAD_NO_BITMAP = 1 << 3;
export const LOAD_FORCE_AUTOHINT = 1 << 5;
export const LOAD_COLOR = 1 << 20;
/** A render mode shifted by this much is the hinting target of the same name. */
export const LOAD_TARGET_SHIFT = 16;

export const RenderMode = { normal: 0, light: 1, mono: 2, lcd: 3, lcdVertical: 4 } as const;
export const PixelMode = { mono: 1, grey: 2, grey2: 3, grey4: 4, lcd: 5, lcdVertical: 6, bgra: 7 } as const;
export const FACE_SCALABLE = 1 << 0;
export const FORMAT_OUTLINE = 0x6f75746c;

const fields = (type: string, names: string) => Object.fromEntries(names.split(" ").map((name) => [name, type]));

/** FreeType's public records, each as far as its last member that is read. */
export function freetypeStructs() {
  const longs = (count: number) => koffi.array("long", count);
  const generic = koffi.array("void *", 2);
  const FT_Bitmap = koffi.struct({
    ...fields("uint", "rows width"),
    pitch: "int",
    buffer: "void *",
    num_grays: "ushort",
    ...fields("uchar", "pixel_mode palette_mode"),
    palette: "void *",
  });
  const FT_Size_Metrics = koffi.struct({
    ...fields("ushort", "x_ppem y_ppem"),
    ...fields("long", "x_scale y_scale ascender descender height max_advance"),
  });
  return {
    FT_Bitmap,
    FT_Size_Metrics,
    FT_Bitmap_Size: koffi.struct({ ...fields("short", "height width"), ...fields("long", "size x_ppem y_ppem") }),
    FT_Matrix: koffi.struct(fields("long", "xx xy yx yy")),
    FT_Vector: koffi.struct(fields("long", "x y")),
    FT_SizeRec: koffi.struct({ face: "void *", generic, metrics: FT_Size_Metrics }),
    FT_FaceRec: koffi.struct({
      ...fields("long", "num_faces face_index face_flags style_flags num_glyphs"),
      ...fields("void *", "family_name style_name"),
      num_fixed_sizes: "int",
      available_sizes: "void *",
      num_charmaps: "int",
      charmaps: "void *",
      generic,
      bbox: longs(4),
      units_per_EM: "ushort",
      ...fields("short", "ascender descender height max_advance_width max_advance_height"),
      ...fields("short", "underline_position underline_thickness"),
      ...fields("void *", "glyph size"),
    }),
    FT_GlyphSlotRec: koffi.struct({
      ...fields("void *", "library face next"),
      glyph_index: "uint",
      generic,
      metrics: longs(8),
      ...fields("long", "linearHoriAdvance linearVertAdvance"),
      advance: longs(2),
      format: "int",
      bitmap: FT_Bitmap,
      ...fields("int", "bitmap_left bitmap_top"),
      // Only its address is used.
      outline: "void *",
    }),
  };
}

/** Throws if the library is not installed. */
export function loadFreeType() {
  const library = koffi.load("libfreetype.so.6");
  const structs = freetypeStructs();
  const bind = (name: string, result: string, ...parameters: string[]) => library.func(name, result, parameters);
  const out = Buffer.alloc(8);
  if (bind("FT_Init_FreeType", "int", "void *")(out) !== 0) throw new Error("FreeType failed to start");
  return {
    structs,
    out,
    instance: koffi.decode(out, "void *") as bigint,
    done: bind("FT_Done_FreeType", "int", "void *"),
    newFace: bind("FT_New_Face", "int", "void *", "str", "long", "void *"),
    doneFace: bind("FT_Done_Face", "int", "void *"),
    setCharSize: bind("FT_Set_Char_Size", "int", "void *", "long", "long", "uint", "uint"),
    selectSize: bind("FT_Select_Size", "int", "void *", "int"),
    setTransform: library.func("FT_Set_Transform", "void", [
      "void *",
      koffi.pointer(structs.FT_Matrix),
      koffi.pointer(structs.FT_Vector),
    ]),
    fillOutline: library.func("FT_Outline_Get_Bitmap", "int", ["void *", "void *", koffi.pointer(structs.FT_Bitmap)]),
    loadTable: bind("FT_Load_Sfnt_Table", "int", "void *", "ulong", "long", "void *", "void *"),
    setLcdFilter: bind("FT_Library_SetLcdFilter", "int", "void *", "int"),
    charIndex: bind("FT_Get_Char_Index", "uint", "void *", "ulong"),
    loadGlyph: bind("FT_Load_Glyph", "int", "void *", "uint", "int32_t"),
    embolden: bind("FT_GlyphSlot_Embolden", "void", "void *"),
    // The C library's, reached through FreeType's dependence on it.
    memcpy: bind("memcpy", "void", "void *", "void *", "size_t"),
    renderGlyph: bind("FT_Render_Glyph", "int", "void *", "int"),
  };
}

export type FreeType = ReturnType<typeof loadFreeType>;
