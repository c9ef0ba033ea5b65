import type { ServerResources } from "@urxvt-ts/xresources";
import { type CommandLine, parseCommandLine } from "./command-line.ts";
import { Configuration } from "./configuration.ts";
import type { DeclaredResource } from "./declared.ts";
import type { Environment } from "./environment.ts";
import { type FlagSetting, type NumberSetting, type SettingName, type SettingValue, specOf } from "./table.ts";
import { readValue } from "./values.ts";

export interface SettingsContext {
  env: Environment;
  server: ServerResources;
  warn(message: string): void;
}

/** One terminal's settings: what the user configured, and what programs and extensions changed since. */
export class Settings {
  /** The words after `-e`. */
  command: string[] | undefined;
  private loaded: Configuration;
  private readonly values = new Map<SettingName, SettingValue>();
  private readonly listeners = new Set<(name: SettingName) => void>();
  private readonly commandLine: CommandLine;
  private readonly env: Environment;
  private readonly warn: (message: string) => void;

  constructor(commandLine: CommandLine, { env, server, warn }: SettingsContext) {
    this.commandLine = commandLine;
    this.command = commandLine.command;
    this.env = env;
    this.warn = warn;
    for (const warning of commandLine.warnings) warn(warning);
    this.loaded = this.load(server);
    for (const [name, { value }] of this.loaded.values) this.values.set(name, value);
  }

  /** What the user wrote, and where. */
  get configuration(): Configuration {
    return this.loaded;
  }

  flag(name: FlagSetting): boolean {
    return this.value(name) === true;
  }

  /** 0 if there is neither a value nor a default. */
  number(name: NumberSetting): number {
    return Number(this.value(name) ?? 0);
  }

  text(name: SettingName): string | undefined {
    return this.value(name)?.toString();
  }

  /** Whether it has a value other than by default. */
  isSet(name: SettingName): boolean {
    return this.values.has(name);
  }

  /** The settings for which `isSet` holds. */
  givenNames(): Iterable<SettingName> {
    return this.values.keys();
  }

  /** Text is read as a resource's would be. Undefined brings back the built-in default. */
  set(name: SettingName, given: SettingValue | undefined): void {
    const { value, problem } = given === undefined ? { value: undefined } : readValue(name, String(given));
    if (problem) this.warn(`${name}: ${problem}`);
    if (problem && value === undefined) return;
    if (!this.store(name, value)) return;
    if (name === "name") this.loaded.lookUnder(String(this.value(name)));
    this.announce(name);
  }

  onChange(listener: (name: SettingName) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Any resource, as it was written, under the instance name, `URxvt` or `Rxvt`. */
  lookup(resource: string): string | undefined {
    return this.loaded.find(resource)?.value;
  }

  /** A resource by its whole name, such as `Xft.dpi`. */
  global(fullName: string): string | undefined {
    return this.loaded.database.get(fullName.split("."))?.value;
  }

  /** The resources named `prefix.SUFFIX`, in the order written. The prefix may end in its own "." or "-". */
  family(prefix: string): [suffix: string, value: string][] {
    return Array.from(this.loaded.family(prefix), ([suffix, { value }]) => [suffix, value]);
  }

  /** Reads all sources again. A setting that the user did not edit keeps any value that it was given since. */
  reload(server: ServerResources): void {
    const before = this.loaded.values;
    this.loaded = this.load(server);
    const after = this.loaded.values;
    const changed: SettingName[] = [];
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const value = after.get(name)?.value;
      if (value !== before.get(name)?.value && this.store(name, value)) changed.push(name);
    }
    for (const name of changed) this.announce(name);
  }

  private load(server: ServerResources): Configuration {
    const configuration = new Configuration(this.commandLine, this.env, server);
    for (const { source, message, quiet } of configuration.problems) if (!quiet) this.warn(`${source}: ${message}`);
    return configuration;
  }

  private value(name: SettingName): SettingValue | undefined {
    const value = this.values.get(name);
    if (name === "name") return value || this.commandLine.program;
    if (value !== undefined) return value;
    const spec = specOf(name);
    return spec.default ?? (spec.type === "boolean" ? false : undefined);
  }

  /** Returns whether the value in force changed. */
  private store(name: SettingName, value: SettingValue | undefined): boolean {
    const before = this.value(name);
    if (value === undefined) this.values.delete(name);
    else this.values.set(name, value);
    return this.value(name) !== before;
  }

  private announce(name: SettingName): void {
    for (const listener of this.listeners) listener(name);
  }
}

export function loadSettings(commandLine: CommandLine, context: SettingsContext): Settings {
  return new Settings(commandLine, context);
}

/** Settings from flags alone, such as `["-sl", "10"]`: no file is read, and no server asked. */
export function settingsFromFlags(flags: readonly string[] = [], declared: DeclaredResource[] = []): Settings {
  const commandLine = parseCommandLine(["urxvt", ...flags], () => declared);
  return new Settings(commandLine, { env: {}, server: {}, warn: () => {} });
}
