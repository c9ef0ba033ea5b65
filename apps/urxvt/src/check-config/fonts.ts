import { type Configuration, type Display, type Settings, suggest } from "@urxvt-ts/kernel";
import { findMissingFonts } from "@urxvt-ts/x11-backend";
import type { Finding } from "./names.ts";

const SWITCH = ["true", "false"];

/** The names that each `Xft.*` resource takes, in the order of their numbers; none for one that takes any number. */
const XFT_VALUES: Readonly<Record<string, readonly string[]>> = {
  antialias: SWITCH,
  hinting: SWITCH,
  autohint: SWITCH,
  embolden: SWITCH,
  dpi: [],
  scale: [],
  hintstyle: ["hintnone", "hintslight", "hintmedium", "hintfull"],
  rgba: ["unknown", "rgb", "bgr", "vrgb", "vbgr", "none"],
  lcdfilter: ["lcdnone", "lcddefault", "lcdlight", "lcdlegacy"],
};

export function checkFonts(settings: Settings, display: Display | undefined): Finding[] {
  return findMissingFonts(settings, display).map(({ setting, text, isSpare }) => ({
    source: settings.configuration.values.get(setting)?.source ?? setting,
    message: `${setting}: "${text}" is not installed; ${isSpare ? "it is skipped" : "another font takes its place"}`,
    minor: isSpare,
  }));
}

export function checkXft({ database }: Configuration): Finding[] {
  return [...database.entries()].flatMap(({ key, components: [first, name, ...rest], value, source }) => {
    if (first.toLowerCase() !== "xft" || name === undefined || rest.length > 0) return [];
    // Other names may be for other programs, as Xft.render is.
    const meant = suggest(name.replace(/(?<=alias)ing|(?<=hint)ing(?=style)/i, ""), Object.keys(XFT_VALUES));
    if (!meant) return [];
    const isKnown = first === "Xft" && meant === name;
    const message = isKnown ? valueComplaint(value, XFT_VALUES[name]) : `unknown resource; did you mean Xft.${meant}?`;
    return message ? { source, message: `${key}: ${message}` } : [];
  });
}

function valueComplaint(value: string, names: readonly string[]): string | undefined {
  const [word] = value.toLowerCase().split(/[\s!]/, 1);
  if (names === SWITCH)
    return /^([tyfn01]|on|off)/.test(word) ? undefined : `"${value}" is neither true nor false; ignored`;
  if (names.length === 0) return Number(word) > 0 ? undefined : `"${value}" is not a positive number`;
  if (names.includes(word) || (/^\d$/.test(word) && Number(word) < names.length)) return undefined;
  const meant = names.find((name) => word !== "" && name.endsWith(word)) ?? suggest(word, names);
  return `"${value}" is not one of ${names.join(", ")}; ${meant ? `did you mean ${meant}?` : "ignored"}`;
}
