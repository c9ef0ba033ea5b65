import type { OptionName, ResourceName } from "../constants/resources.ts";
import type { ActionDeclaration } from "../manifest.ts";
import type { Term } from "./term.ts";

export interface ExecOptions {
  /** By default `start_directory`. */
  cwd?: string;
  /** Added to the terminal's environment. */
  env?: Readonly<Record<string, string>>;
}

/** An installed extension, as its manifest describes it. */
export interface ExtensionInfo {
  name: string;
  description: string;
  /** One that is `available` is not enabled, but is loaded by its first action. */
  state: "enabled" | "available" | "off";
  actions: ActionDeclaration[];
}

/** A terminal's life, configuration and key bindings. */
export interface ProcessCalls {
  /**
   * Opens another terminal in this process from a command line; `name` is the program name. Its `on_init` and
   * `on_start` have run when this returns. Throws if it cannot start; undefined if it has no extension layer.
   */
  "new"(env: Readonly<Record<string, string | undefined>>, name: string, ...args: string[]): Term | undefined;
  /** Closes the terminal. Later calls on it throw. */
  destroy(): void;
  /** Whether it has closed. This can always be read. */
  readonly destroyed: boolean;
  /**
   * Starts a command in the terminal's environment and directory, and returns its pid. A lone argument is a shell
   * line: never put output or selected text into it. Several are a program and its arguments, with no shell.
   */
  exec_async(command: string, ...args: string[]): number | undefined;
  /** The same in another directory, or with more variables. Throws if there is no such directory. */
  exec_async(options: ExecOptions, command: string, ...args: string[]): number | undefined;
  /** One line on the standard error of whoever started the terminal. */
  warn(message: string): void;
  /** The same without a prefix. */
  log(message: string): void;

  /** A boolean option, by name or by its id in `OPTION`. A change applies at once. */
  option(id: OptionName | number, on?: boolean): boolean;
  /**
   * A setting, as the user gave it; undefined if unset. `"color+2"` is color0, `"+N"` slot N. Fonts, colours, the
   * title and the like apply at once; what the window is built from must be set in `on_init`. Null unsets.
   */
  resource(name: ResourceName | `${ResourceName | ""}+${number}`, value?: string | number | null): string | undefined;
  /** Any X resource, named without `URxvt.`. On an extension, a leading `%` stands for its name. */
  x_resource(name: string): string | undefined;
  x_resource_boolean(name: string): boolean | undefined;
  /** The resources `prefix.*` that are set, as pairs of the rest of the name and the value. */
  x_resource_family(prefix: string): [suffix: string, value: string][];
  /** Reads the resource files and the server's resources again, and applies what changed. */
  reload_resources(): void;

  /** Binds a key as a `keysym` resource does. On an extension, `%:` at the start of the action stands for `NAME:`. */
  bind_action(key: string, action: string): boolean;
  /** The old name of `bind_action`. */
  parse_keysym(key: string, action: string): boolean;
  /** Binds by numbers, without calling `on_register_command`. */
  register_command(keysym: number, state: number, action: string): void;
  lookup_keysym(keysym: number, state: number): string | undefined;
  bound_keys(): [keysym: number, state: number, action: string][];
  /** Does what a key bound to `action` would. It can type text, so never give it output. */
  run_action(action: string): void;
  /** Sorted by name. */
  installed_extensions(): ExtensionInfo[];

  /** A copy of the environment that the terminal's child gets. */
  readonly env: Record<string, string>;
  /** The same as `NAME=VALUE` strings. */
  readonly envv: string[];
  /** On a terminal, its command line with the program name. On an extension, the values of `name<arg>`. */
  readonly argv: readonly string[];
  /** The directory in which the terminal's child started. */
  readonly start_directory: string;
  readonly display_id: string;
  /** The name of the LC_CTYPE locale. */
  readonly locale: string;
}
