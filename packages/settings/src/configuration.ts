import {
  type ResourceDatabase,
  type ResourceEntry,
  type ResourceProblem,
  readResources,
  type ServerResources,
} from "@urxvt-ts/xresources";
import type { CommandLine } from "./command-line.ts";
import { isFamily } from "./declared.ts";
import type { Environment } from "./environment.ts";
import { isSettingName, type SettingName, type SettingValue, specOf } from "./table.ts";
import { readValue } from "./values.ts";

export interface Sourced<Value> {
  value: Value;
  /** A file and line, a flag, or the name of a server property. */
  source: string;
}

/** A program name that no entry can spell, so that only bare wildcards match it. */
const ANY_PROGRAM = ":";

/** What the flags and all resource sources said at one moment. */
export class Configuration {
  /** The settings that were given a usable value. */
  readonly values = new Map<SettingName, Sourced<SettingValue>>();
  readonly database: ResourceDatabase;
  readonly problems: ResourceProblem[];
  /** The files and properties that were read, weakest first. */
  readonly sources: readonly string[];
  readonly instance: string;
  /** What a resource's name may start with, strongest first. */
  prefixes: readonly (readonly string[])[] = [];
  /** What the command line set, by the name of the setting or resource. */
  readonly flags: CommandLine["values"];

  constructor(commandLine: CommandLine, env: Environment, server: ServerResources) {
    const reader = readResources({ className: "URxvt", env, server, lines: commandLine.resourceLines });
    this.database = reader.database;
    this.problems = reader.problems;
    this.sources = reader.sources;
    this.flags = commandLine.values;
    this.instance = this.flags.get("name")?.text || commandLine.program;
    this.lookUnder(this.instance);
    for (const name of new Set([...this.flags.keys(), ...this.database.lastComponents()])) {
      if (isSettingName(name) && (this.flags.has(name) || !specOf(name).flagOnly)) this.readSetting(name);
    }
  }

  /** Makes later lookups use another instance name. */
  lookUnder(instance: string): void {
    this.prefixes = [instance.split("."), ["URxvt"], ["Rxvt"]];
  }

  find(resource: string): Sourced<string> | undefined {
    const given = this.flags.get(resource);
    if (given) return given.text === undefined ? undefined : { value: given.text, source: given.flag };
    const path = resource.split(".");
    const wildcard = this.database.get([ANY_PROGRAM, ...path]);
    let sameAsWildcard: ResourceEntry | undefined;
    for (const prefix of this.prefixes) {
      const entry = this.database.get([...prefix, ...path]);
      if (entry && entry.value !== wildcard?.value) return entry;
      if (entry !== wildcard) sameAsWildcard ??= entry;
    }
    return sameAsWildcard ?? wildcard;
  }

  /** The resources whose names go on from `prefix`, by the rest of the name, in the order in which they were written. */
  family(prefix: string): Map<string, Sourced<string>> {
    const stem = isFamily(prefix) ? prefix : `${prefix}.`;
    // A wildcard may stand for all of the stem but its last part.
    const marker = stem.slice(stem.lastIndexOf(".", stem.length - 2) + 1);
    const suffixes: string[] = [];
    for (const { key } of this.database.entries()) {
      const dotted = key.replaceAll("*", ".");
      const at = dotted.lastIndexOf(`.${marker}`);
      if (at >= 0) suffixes.push(dotted.slice(at + 1 + marker.length));
    }
    for (const name of this.flags.keys()) if (name.startsWith(stem)) suffixes.push(name.slice(stem.length));
    const members = new Map<string, Sourced<string>>();
    // A member that is written twice takes the later place.
    for (const suffix of [...new Set(suffixes.reverse())].reverse()) {
      const found = suffix && this.find(stem + suffix);
      if (found) members.set(suffix, found);
    }
    return members;
  }

  private readSetting(name: SettingName): void {
    const found = this.find(name);
    if (!found) return;
    const { value, problem } = readValue(name, found.value);
    if (value !== undefined) this.values.set(name, { value, source: found.source });
    if (problem) this.problems.push({ source: found.source, message: `${name}: ${problem}` });
  }
}
