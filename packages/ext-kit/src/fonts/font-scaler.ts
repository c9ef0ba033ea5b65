import type { Extension, Term } from "@urxvt-ts/api";

const FONT_RESOURCES = ["font", "boldFont", "italicFont", "boldItalicFont"] as const;
const DEFAULT_FONT = "xft:monospace";
/** What fontconfig gives a pattern that names no size. */
const DEFAULT_POINTS = 12;
const MIN_SIZE = 2;
const MAX_SIZE = 200;
/** The aliases of the X server's `fixed` family, smallest first. */
const FIXED_SIZES = ["5x7", "5x8", "6x10", "6x12", "6x13", "7x13", "7x14", "8x13", "9x15", "9x18", "10x20", "12x24"];
const XLFD_PIXELS = 7;
/** Point size, both resolutions and average width: they go with the pixel size. */
const XLFD_DEPENDENT = [8, 9, 10, 12];

type FontLists = (string | undefined)[];

/** The font lists before the first change, and as the last change left them. */
interface FontHistory {
  original?: FontLists;
  latest?: FontLists;
}

declare module "@urxvt-ts/api" {
  interface Term {
    /** The history may be shared. `applied` is its `latest` as this terminal last took it. */
    font_scale?: { history: FontHistory; applied?: FontLists };
  }
}

/** Makes `follower` share the changes that any `FontScaler` makes with `leader`, and catches up with those so far. */
export function shareFontSize(leader: Term, follower: Term): void {
  const { history } = scaleOf(leader);
  const scale = Object.assign(scaleOf(follower), { history });
  if (history.latest && history.latest !== scale.applied) setFonts(follower, history.latest);
  scale.applied = history.latest;
}

/** Makes all of a terminal's fonts larger or smaller. */
export class FontScaler {
  private readonly term: Term;

  constructor(term: Term) {
    this.term = term;
  }

  get font(): string {
    return this.term.resource("font") ?? DEFAULT_FONT;
  }

  /** Adds `step` to the size of each `xft:` font. A core font moves to the next size that the server has. */
  change(step: number): void {
    const lists = FONT_RESOURCES.map((name) => this.term.resource(name));
    const { history } = scaleOf(this.term);
    // Fonts that something else has set since are the new ones to go back to.
    if (!history.original || lists.some((list, index) => list !== history.latest?.[index])) history.original = lists;
    const resized = (list: string) => list.split(",").map((entry) => this.resize(entry.trim(), step));
    this.apply([this.font, ...lists.slice(1)].map((list) => list && resized(list).join(",")));
  }

  reset(): void {
    const { original } = scaleOf(this.term).history;
    if (original) this.apply(original);
  }

  private apply(lists: FontLists): void {
    const scale = scaleOf(this.term);
    setFonts(this.term, lists);
    scale.applied = scale.history.latest = FONT_RESOURCES.map((name) => this.term.resource(name));
  }

  private resize(entry: string, step: number): string {
    const [, prefix, name] = /^((?:\[[^\]]*\])?(?:x:)?)(.*)$/s.exec(entry) ?? [];
    if (name.startsWith("-")) return prefix + this.nextXlfd(name, Math.sign(step));
    const [, alias, bold = ""] = /^(fixed|\d+x\d+)(bold)?$/.exec(name) ?? [];
    if (alias === undefined)
      return name.includes(":") || /-[\d.]+$/.test(name) ? prefix + resizePattern(name, step) : entry;
    const index = FIXED_SIZES.indexOf(alias === "fixed" ? "6x13" : alias);
    const onward = index < 0 ? [] : step > 0 ? FIXED_SIZES.slice(index + 1) : FIXED_SIZES.slice(0, index).reverse();
    const found = onward.flatMap((size) => [size + bold, size]).find((font) => this.term.XListFonts(font).length > 0);
    return found ? prefix + found : entry;
  }

  private nextXlfd(name: string, direction: number): string {
    const pixelsOf = (xlfd: string) => Number(xlfd.split("-")[XLFD_PIXELS]);
    const [match = name] = this.term.XListFonts(name);
    const fields = (name.split("-").length > XLFD_DEPENDENT[3] ? name : match).split("-");
    const current = pixelsOf(name) || pixelsOf(match);
    for (const field of [XLFD_PIXELS, ...XLFD_DEPENDENT]) fields[field] = "*";
    const sizes = this.term.XListFonts(fields.join("-")).map(pixelsOf);
    const [next] = sizes
      .filter((size) => size > 0 && (size - current) * direction > 0)
      .sort((a, b) => (a - b) * direction);
    if (next === undefined) return name;
    fields[XLFD_PIXELS] = String(next);
    return fields.join("-");
  }
}

function scaleOf(given: Term | Extension): NonNullable<Term["font_scale"]> {
  const term = "term" in given ? given.term : given;
  term.font_scale ??= { history: {} };
  return term.font_scale;
}

function setFonts(term: Term, lists: FontLists): void {
  for (const [index, name] of FONT_RESOURCES.entries()) {
    if (lists[index] !== term.resource(name)) term.resource(name, lists[index] ?? null);
  }
}

function resizePattern(pattern: string, step: number): string {
  const stepped = (size: number) =>
    String(Math.min(MAX_SIZE, Math.max(MIN_SIZE, Math.round((size + step) * 100) / 100)));
  const sizes = /(?<=:\s*(?:pixel)?size\s*=\s*)[\d.]+|(?<=^(?:xft:)?[^:]*[^\\]-)[\d.]+(?=\s*(?::|$))/g;
  if (pattern.search(sizes) < 0) return `${pattern}:size=${stepped(DEFAULT_POINTS)}`;
  return pattern.replace(sizes, (size) => stepped(Number(size)));
}
