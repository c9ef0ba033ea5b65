import {
  DEFAULT_RSTYLE,
  type Extension,
  type Rend,
  RS_Blink,
  RS_Bold,
  RS_Italic,
  RS_RVid,
  RS_Uline,
  SET_COLOR,
  TRUE_COLOR,
} from "@urxvt-ts/api";

const DEFAULTS = {
  tabbar: ["3", "0"],
  tab: ["bold 0", "1"],
  bell: ["italic 0", "3"],
  "bell-tab": ["bold italic 5", "4"],
  title: ["italic 2", "0"],
} as const;
const STYLE_BITS = { bold: RS_Bold, italic: RS_Italic, blink: RS_Blink, "reverse-video": RS_RVid, underline: RS_Uline };

export type Styles = Record<keyof typeof DEFAULTS, Rend>;

export function readStyles(self: Extension): Styles {
  const read = (part: keyof Styles) => {
    const [fg, bg] = ["fg", "bg"].map((side, index) => {
      const resource = `${part}-${side}`;
      const given = self.x_resource(`%.${resource}`);
      const parsed = given === undefined ? undefined : parse(self, given);
      if (given !== undefined && !parsed) self.warn(`tabbedex.${resource}: "${given}" is not a colour`);
      return parsed ?? parse(self, DEFAULTS[part][index]) ?? { bits: 0, color: index };
    });
    return SET_COLOR(DEFAULT_RSTYLE | fg.bits, fg.color, bg.color);
  };
  return {
    tabbar: read("tabbar"),
    tab: read("tab"),
    bell: read("bell"),
    "bell-tab": read("bell-tab"),
    title: read("title"),
  };
}

/** Any styles, and then a colour: -2 and -1 for the default ones, a palette number, or what X knows. */
function parse(self: Extension, value: string): { bits: number; color: number } | undefined {
  const words = value.trim().split(/\s+/);
  let bits = 0;
  for (; Object.hasOwn(STYLE_BITS, words[0]?.toLowerCase()); words.shift()) {
    bits |= STYLE_BITS[words[0].toLowerCase() as keyof typeof STYLE_BITS];
  }
  const name = words.join(" ");
  if (/^-?\d+$/.test(name))
    return Number(name) >= -2 && Number(name) <= 255 ? { bits, color: Number(name) + 2 } : undefined;
  const rgb = self.parse_color(name);
  return rgb && { bits, color: TRUE_COLOR | ((rgb.r >> 8) << 16) | ((rgb.g >> 8) << 8) | (rgb.b >> 8) };
}
