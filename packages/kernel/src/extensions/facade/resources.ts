import { NUM_RESOURCES, OPTION, RESOURCE_NAMES, type ResourceName } from "@urxvt-ts/api";
import { isSettingName, isTrue, SETTINGS, type SettingName, suggest } from "@urxvt-ts/settings";
import type { Rgba } from "@urxvt-ts/xresources";
import { isPaletteEntry, settingOfSlot, slotOfSetting } from "../../color/slots.ts";
import type { Context } from "./context.ts";

type Uses = Context<"settings" | "display" | "built" | "palette" | "titles", "extraResources">;

const FIRST_COLOR = RESOURCE_NAMES.length - 1;

/** Settings that read as their default while unset, since scripts build on their value. */
const ALWAYS_SET: readonly SettingName[] = ["name", "termName", "perl-ext-common", "geometry"];
/** These do once the window is built, as in urxvt. */
const SET_BY_START = /^(?:backspacekey|deletekey|foreground|background|color\d+)$/;
/** Names for resources that an extension declares. */
const X_NAMES: Readonly<Record<string, string>> = { shade: "shading" };
const OLD_NAMES: Readonly<Record<string, ResourceName>> = { perl_ext: "perl_ext_2" };

export function accessResource(
  context: Uses,
  given: string,
  value: string | number | null | undefined,
): string | undefined {
  const { settings, display } = context.terminal;
  const name = nameOfSlot(slotOf(given));
  const setting = settingNamed(name);
  const text = value === null ? undefined : String(value);
  if (!setting) {
    const { extraResources } = context.shared;
    const previous = extraResources.has(name) ? extraResources.get(name) : settings.lookup(X_NAMES[name] ?? name);
    if (value !== undefined) extraResources.set(name, text);
    return previous;
  }
  const previous = currentValue(context, setting);
  if (value !== undefined) settings.set(setting, text);
  return setting === "display" ? display.name : previous;
}

function currentValue({ terminal }: Uses, setting: SettingName): string | undefined {
  const { settings, built, palette, titles } = terminal;
  const given = settings.isSet(setting) || ALWAYS_SET.includes(setting) ? settings.text(setting) : undefined;
  if (!built) return given;
  const slot = slotOfSetting(setting);
  const text = SET_BY_START.test(setting) ? settings.text(setting) : given;
  const isComputed = slot !== undefined && (palette.isOverridden(slot) || (!text && isPaletteEntry(slot)));
  const color = isComputed ? palette.get(slot) : undefined;
  if (color) return colorSpec(color);
  if (setting === "title" || setting === "iconName") return given ?? titles.initial[setting];
  return text;
}

function colorSpec({ r, g, b }: Rgba): string {
  return `#${[r, g, b].map((level) => (level >> 8).toString(16).padStart(2, "0")).join("")}`;
}

export function accessOption(context: Uses, id: string | number, on: boolean | undefined): boolean {
  const name = Object.entries(OPTION).find((entry) => entry.includes(id))?.[0];
  if (!name) throw new RangeError(`there is no option ${id}`);
  const setting = settingNamed(name);
  const previous = setting ? context.terminal.settings.text(setting) : accessResource(context, name, undefined);
  if (on !== undefined) accessResource(context, name, String(Boolean(on)));
  return isTrue(previous ?? "");
}

function slotOf(given: string): number {
  const [, name, offset = "0"] = /^(\w*)(?:\+(\d+))?$/.exec(given) ?? [];
  const base = name === "" ? 0 : RESOURCE_NAMES.indexOf(OLD_NAMES[name] ?? name);
  const slot = base + Number(offset);
  if (given === "" || base < 0 || slot >= NUM_RESOURCES) {
    throw new RangeError(`there is no resource "${given}"; ${adviceOn(given)}`);
  }
  return slot;
}

/** Authors know settings by their names in `.Xresources`, and `resource` takes urxvt's internal ones. */
function adviceOn(given: string): string {
  const internalName = (slot: number) => (slot < FIRST_COLOR ? RESOURCE_NAMES[slot] : `color+${slot - FIRST_COLOR}`);
  const slots = Array.from({ length: NUM_RESOURCES }, (_, slot) => slot);
  const slot = slots.find((each) => settingNamed(nameOfSlot(each)) === given);
  const meant = slot === undefined ? suggest(given, RESOURCE_NAMES) : internalName(slot);
  return meant ? `did you mean "${meant}"?` : "x_resource reads any X resource, and RESOURCE_NAMES lists these";
}

function nameOfSlot(slot: number): string {
  return slot < FIRST_COLOR ? RESOURCE_NAMES[slot] : (settingOfSlot(slot - FIRST_COLOR) ?? `slot${slot}`);
}

function settingNamed(name: string): SettingName | undefined {
  for (const [setting, { internalName }] of SETTINGS) if (internalName === name) return setting;
  if (name === "fade") return "fading";
  if (name === "scrollBar_thickness") return "thickness";
  return isSettingName(name) ? name : undefined;
}
