import koffi from "koffi";

export type Pointer = bigint;

const RESULT_MATCH = 0;
const MATCH_PATTERN = 0;
const BINDING_WEAK = 0;
const TYPE_STRING = 3;

export const FC_WEIGHT_BOLD = 200;
export const FC_SLANT_ITALIC = 100;

export const fontconfigStructs = () => ({
  FcFontSet: koffi.struct({ nfont: "int", sfont: "int", fonts: "void *" }),
  FcMatrix: koffi.struct({ xx: "double", xy: "double", yx: "double", yy: "double" }),
  // `u` is a union, of which only the string is read.
  FcValue: koffi.struct({ type: "int", u: [koffi.alignof("double"), "void *"] }),
});

const LIBRARY = "libfontconfig.so.1";

/** Has fontconfig read its configuration on another thread. A call that comes before that is done reads it itself. */
export function warmUpFontconfig(): void {
  try {
    const library = koffi.load(LIBRARY);
    // Passing the library on keeps it loaded.
    library.func("int FcInit()").async(() => library);
  } catch {
    // `loadFontconfig` will say so.
  }
}

/** Throws if the library is not installed. */
export function loadFontconfig() {
  const library = koffi.load(LIBRARY);
  const bind = (name: string, result: string, ...parameters: string[]) => library.func(name, result, parameters);
  const getter = (name: string) => bind(name, "int", "void *", "str", "int", "void *");
  return {
    structs: fontconfigStructs(),
    /** Where every call writes its output parameter. */
    out: Buffer.alloc(16),
    bringUpToDate: bind("FcInitBringUptoDate", "int"),
    parse: bind("FcNameParse", "void *", "str"),
    constant: bind("FcNameConstant", "int", "str", "void *"),
    duplicate: bind("FcPatternDuplicate", "void *", "void *"),
    destroy: bind("FcPatternDestroy", "void", "void *"),
    remove: bind("FcPatternDel", "int", "void *", "str"),
    addInteger: bind("FcPatternAddInteger", "int", "void *", "str", "int"),
    addDouble: bind("FcPatternAddDouble", "int", "void *", "str", "double"),
    addBool: bind("FcPatternAddBool", "int", "void *", "str", "int"),
    addString: bind("FcPatternAddString", "int", "void *", "str", "str"),
    get: getter("FcPatternGet"),
    getDouble: getter("FcPatternGetDouble"),
    getBool: getter("FcPatternGetBool"),
    getString: getter("FcPatternGetString"),
    getMatrix: getter("FcPatternGetMatrix"),
    getCharSet: getter("FcPatternGetCharSet"),
    getWithBinding: bind("FcPatternGetWithBinding", "int", "void *", "str", "int", "void *", "void *"),
    hasChar: bind("FcCharSetHasChar", "int", "void *", "uint32_t"),
    substitute: bind("FcConfigSubstitute", "int", "void *", "void *", "int"),
    defaultSubstitute: bind("FcDefaultSubstitute", "void", "void *"),
    match: bind("FcFontMatch", "void *", "void *", "void *", "void *"),
    sort: bind("FcFontSort", "void *", "void *", "void *", "int", "void *", "void *"),
    prepare: bind("FcFontRenderPrepare", "void *", "void *", "void *", "void *"),
    reference: bind("FcPatternReference", "void", "void *"),
    destroySet: bind("FcFontSetDestroy", "void", "void *"),
  };
}

export type Fontconfig = ReturnType<typeof loadFontconfig>;

export interface Matrix {
  xx: number;
  xy: number;
  yx: number;
  yy: number;
}

/** An FcPattern. Whoever obtains one disposes of it. */
export class Pattern {
  private readonly fc: Fontconfig;
  private readonly pointer: Pointer;
  private charSet: Pointer | undefined;

  private constructor(fc: Fontconfig, pointer: Pointer) {
    this.fc = fc;
    this.pointer = pointer;
  }

  static parse(fc: Fontconfig, text: string): Pattern | undefined {
    const pointer = fc.parse(text);
    return pointer ? new Pattern(fc, pointer) : undefined;
  }

  copy(): Pattern {
    return new Pattern(this.fc, this.fc.duplicate(this.pointer));
  }

  dispose(): void {
    this.fc.destroy(this.pointer);
  }

  has(name: string): boolean {
    return this.fc.get(this.pointer, name, 0, this.fc.out) === RESULT_MATCH;
  }

  number(name: string): number | undefined {
    const { getDouble, out } = this.fc;
    return getDouble(this.pointer, name, 0, out) === RESULT_MATCH ? koffi.decode(out, "double") : undefined;
  }

  flag(name: string): boolean | undefined {
    const { getBool, out } = this.fc;
    return getBool(this.pointer, name, 0, out) === RESULT_MATCH ? koffi.decode(out, "int") !== 0 : undefined;
  }

  strings(name: string): string[] {
    const { getString, out } = this.fc;
    const values: string[] = [];
    while (getString(this.pointer, name, values.length, out) === RESULT_MATCH) values.push(koffi.decode(out, "str"));
    return values;
  }

  /** The families that were asked for and their declared equivalents, without those added as a last resort. */
  boundFamilies(): string[] {
    const { getWithBinding, out, structs } = this.fc;
    const binding = new Int32Array(1);
    const families: string[] = [];
    for (let index = 0; getWithBinding(this.pointer, "family", index, out, binding) === RESULT_MATCH; index++) {
      if (binding[0] === BINDING_WEAK) continue;
      const { type, u } = koffi.decode(out, structs.FcValue);
      if (type === TYPE_STRING) families.push(koffi.decode.string(u));
    }
    return families;
  }

  matrix(): Matrix | undefined {
    const { getMatrix, out, structs } = this.fc;
    if (getMatrix(this.pointer, "matrix", 0, out) !== RESULT_MATCH) return undefined;
    return koffi.decode(koffi.decode(out, "void *"), structs.FcMatrix);
  }

  covers(code: number): boolean {
    const { getCharSet, hasChar, out } = this.fc;
    this.charSet ??= getCharSet(this.pointer, "charset", 0, out) === RESULT_MATCH ? koffi.decode(out, "void *") : 0n;
    return this.charSet !== 0n && hasChar(this.charSet, code) !== 0;
  }

  set(name: string, value: string | number | boolean | undefined): void {
    const { fc, pointer } = this;
    fc.remove(pointer, name);
    if (typeof value === "string") fc.addString(pointer, name, value);
    else if (typeof value === "boolean") fc.addBool(pointer, name, Number(value));
    else if (Number.isInteger(value)) fc.addInteger(pointer, name, value);
    else if (value !== undefined) fc.addDouble(pointer, name, value);
  }

  /** Applies the user's fontconfig rules. */
  applyRules(): void {
    this.fc.substitute(null, this.pointer, MATCH_PATTERN);
  }

  applyDefaults(): void {
    this.fc.defaultSubstitute(this.pointer);
  }

  match(): Pattern | undefined {
    const pointer = this.fc.match(null, this.pointer, this.fc.out);
    return pointer ? new Pattern(this.fc, pointer) : undefined;
  }

  /** Installed fonts, nearest first. `trim` leaves out those that add no character. */
  sortFonts({ trim }: { trim: boolean }): Pattern[] {
    const { fc } = this;
    const set = fc.sort(null, this.pointer, Number(trim), null, fc.out);
    if (!set) return [];
    const { nfont, fonts } = koffi.decode(set, fc.structs.FcFontSet);
    const pointers: Pointer[] = nfont > 0 ? Array.from(koffi.decode(fonts, "void *", nfont)) : [];
    for (const pointer of pointers) fc.reference(pointer);
    fc.destroySet(set);
    return pointers.map((pointer) => new Pattern(fc, pointer));
  }

  /** Completes one of the fonts of `sortFonts` with this request's size and rendering options. */
  prepare(font: Pattern): Pattern | undefined {
    const pointer = this.fc.prepare(null, this.pointer, font.pointer);
    return pointer ? new Pattern(this.fc, pointer) : undefined;
  }
}

/** The value of a name such as `hintslight` or `rgb`. */
export function namedConstant(fc: Fontconfig, name: string): number | undefined {
  return fc.constant(name, fc.out) ? koffi.decode(fc.out, "int") : undefined;
}
