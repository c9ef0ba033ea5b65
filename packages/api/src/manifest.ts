export interface ResourceDeclaration {
  /** Without `URxvt.`. A leading `%` stands for the extension's name; a final `.` or `-` declares a family. */
  name: string;
  /** "string" by default. */
  type?: "boolean" | "string";
  description: string;
  /** Further flags, without the dash. The name, with `-` for each `.`, is always one. */
  flags?: string[];
  /** Setting the resource loads the extension, unless this is false. */
  loads?: boolean;
}

export interface ActionDeclaration {
  /** What follows `NAME:` in a binding. */
  name: string;
  description: string;
  /** The key that the extension binds to it. The terminal does that for one that is `lazy`. */
  key?: string;
}

export interface LoaderDeclaration {
  /** The language's name, for messages. */
  language: string;
  /** It claims the files `NAME` + suffix on the search path. With "", those with no suffix. */
  suffix: string;
  /** What starts a comment, so that `:META:` lines can be read without running anything. */
  comment: string;
}

/** The `urxvt` field of an extension's package.json. It is read without running the extension. */
export interface Manifest {
  /** The `API_VERSION` that the extension was written for. */
  api: number;
  /** The file to load, relative to the package: CommonJS, an ES module or TypeScript. */
  main: string;
  resources?: ResourceDeclaration[];
  actions?: ActionDeclaration[];
  /** The extension is loaded at the first OSC with one of these numbers. */
  osc?: number[];
  /** Likewise at the first OSC 777 whose first field is one of these. */
  osc777?: string[];
  /** Likewise at the first of these sequences, named as for `claim_sequence`. */
  sequences?: string[];
  /** Private modes that the terminal stores and reports for it, each with its state at power-up. */
  modes?: Record<number, boolean>;
  /** What it adds to the terminal's device attributes (DA1), also before it is loaded. */
  attributes?: number[];
  /** Regular expressions. The extension is loaded if the action of any `keysym` resource matches one. */
  bindings?: string[];
  /** It changes nothing that the window or the child starts with, so it may be loaded after them. */
  late?: boolean;
  /** Enabling it only binds the keys of its `actions`. It is loaded at its first action or declared OSC, if enabled. */
  lazy?: boolean;
  /** Like `late`, except that it is attached in time for `on_child_spawn`. */
  beforeChild?: boolean;
  loader?: LoaderDeclaration;
}

/** The `urxvt` field of a package that has no code, and whose name stands for other extensions in the lists. */
export interface SetManifest {
  api: number;
  /** Names of extensions, or of other sets. Their packages are its dependencies. */
  members: string[];
}
