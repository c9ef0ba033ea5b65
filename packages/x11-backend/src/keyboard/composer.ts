import { readFileSync } from "node:fs";
import type { Environment, Key } from "@urxvt-ts/kernel";
import { isDeadKey, isModifierKey, Sym } from "./symbols.ts";
import { type ComposeMachine, compileCompose } from "./xkbcommon.ts";

const SYSTEM_TABLE = Buffer.from('include "%L"\n');
const FALLBACK_LOCALE = "en_US.UTF-8";
const MAX_TABLES = 8;

/** Compiled tables, shared by a display's windows: only one of them is typed into at a time. */
export class ComposeTables {
  private readonly machines = new Map<string, ComposeMachine | undefined>();

  /** Undefined if there is no such table. The result is valid until the next call. */
  get(source: Buffer, locale: string): ComposeMachine | undefined {
    const key = `${locale}\n${source.toString("latin1")}`;
    if (!this.machines.has(key)) {
      if (this.machines.size >= MAX_TABLES) this.dispose();
      this.machines.set(key, compileCompose(source, locale) ?? compileCompose(source, FALLBACK_LOCALE));
    }
    return this.machines.get(key);
  }

  dispose(): void {
    for (const machine of this.machines.values()) machine?.free();
    this.machines.clear();
  }
}

/** Dead keys and Compose sequences for one window. The table is compiled when a key first needs it. */
export class Composer {
  private source: Buffer | undefined;
  private sequence: number[] = [];
  private unavailable = false;

  constructor(
    private readonly tables: ComposeTables,
    private readonly env: Environment,
    private readonly warn: (message: string) => void,
  ) {}

  /** The key to report: the same one, a composed one, or none while a sequence is open or when it fails. */
  press(key: Key): Key | undefined {
    if (this.unavailable || isModifierKey(key.keysym)) return key;
    this.source ??= userTable(this.env) ?? SYSTEM_TABLE;
    // A user's own sequences may start with any key.
    const mayStart = this.source !== SYSTEM_TABLE || key.keysym === Sym.multiKey || isDeadKey(key.keysym);
    const machine = mayStart || this.sequence.length > 0 ? this.machine(this.source) : undefined;
    if (!machine) return key;

    machine.reset();
    for (const keysym of this.sequence) machine.feed(keysym);
    const status = machine.feed(key.keysym);
    this.sequence = status === "composing" ? [...this.sequence, key.keysym] : [];
    if (status === "composed") return { ...key, latinKeysym: undefined, ...machine.result() };
    return status === "nothing" ? key : undefined;
  }

  cancel(): void {
    this.sequence = [];
  }

  private machine(source: Buffer): ComposeMachine | undefined {
    const { LC_ALL, LC_CTYPE, LANG } = this.env;
    // The library reads UTF-8 tables only. The terminal converts the result to the locale's encoding.
    const locale = `${(LC_ALL || LC_CTYPE || LANG || "C").replace(/[.@].*/, "")}.UTF-8`;
    let problem = "no Compose table could be read (check ~/.XCompose, or install libx11-data)";
    try {
      const machine = this.tables.get(source, locale);
      if (machine) return machine;
    } catch {
      problem = "libxkbcommon.so.0 is missing (install libxkbcommon0)";
    }
    this.unavailable = true;
    this.warn(`dead keys and Compose are off: ${problem}`);
    return undefined;
  }
}

/** Found here and not by the library, which would use the daemon's environment instead of the window's. */
function userTable({ XCOMPOSEFILE, XDG_CONFIG_HOME, HOME }: Environment): Buffer | undefined {
  const config = XDG_CONFIG_HOME || (HOME && `${HOME}/.config`);
  for (const path of [XCOMPOSEFILE, config && `${config}/XCompose`, HOME && `${HOME}/.XCompose`]) {
    if (!path) continue;
    try {
      const text = readFileSync(path, "utf8");
      return Buffer.from(HOME ? text.replace(/^(\s*include\s+")%H/gm, (_, start) => start + HOME) : text);
    } catch {
      // Most people have none of these files.
    }
  }
  return undefined;
}
