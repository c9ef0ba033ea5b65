import { quote } from "@urxvt-ts/xresources";
import { type SettingName, type SettingSpec, type SettingValue, specOf } from "./table.ts";

export interface Reading {
  /** Undefined leaves the default in force. */
  value?: SettingValue;
  problem?: string;
}

const GEOMETRY = /^=?(\d+)?([xX]\d+)?([+-][+-]?\d+([+-][+-]?\d+)?)?$/;
const NUMBER = /^(0x[\da-f]+|[+-]?(?:\d+(?:\.\d*)?|\.\d+)) ?(?:px|%)?;?$/i;

export function isTrue(text: string): boolean {
  return ["true", "yes", "on", "1"].includes(text.trim().toLowerCase());
}

/** Turns the text of a resource or flag into a value of the setting's type. */
export function readValue(name: SettingName, text: string): Reading {
  const spec = specOf(name);
  if (spec.type === "font") return { value: text.trim() };
  if (spec.type === "string" && !spec.choices && name !== "geometry") return { value: text };
  // X has no comments after a value, but people write them, and these types cannot hold a "!".
  const word = text.split("!", 1)[0].trim();
  if (spec.type === "boolean") return readBoolean(word);
  if (word === "") return {};
  if (spec.type === "number") return readNumber(word, spec);
  if (spec.choices) return readChoice(word, spec.choices);
  if (name === "geometry" && !GEOMETRY.test(word)) return { problem: `${quote(word)} is not COLSxROWS+X+Y; ignored` };
  return { value: word };
}

function readBoolean(word: string): Reading {
  if (isTrue(word)) return { value: true };
  if (["false", "no", "off", "0", ""].includes(word.toLowerCase())) return { value: false };
  return { value: false, problem: `${quote(word)} is neither true nor false; using false` };
}

function readNumber(word: string, { min = -Infinity, max = Infinity, clampsSilently }: SettingSpec): Reading {
  const digits = NUMBER.exec(word)?.[1];
  if (digits === undefined) return { problem: `${quote(word)} is not a number; ignored` };
  const given = Math.trunc(Number(digits)) || 0;
  const value = Math.min(max, Math.max(min, given));
  return value === given || clampsSilently
    ? { value }
    : { value, problem: `${quote(word)} is outside ${min} to ${max}; using ${value}` };
}

function readChoice(word: string, choices: readonly string[]): Reading {
  const value = word.toLowerCase().replace(/^center$/, "centre");
  return choices.includes(value)
    ? { value }
    : { problem: `${quote(word)} is not one of ${choices.join(", ")}; ignored` };
}
