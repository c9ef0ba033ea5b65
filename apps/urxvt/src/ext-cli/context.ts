import { type InstalledExtension, type Settings, type Survey, UserError } from "@urxvt-ts/kernel";

/** What the commands work with. */
export interface Context {
  /** `~/.urxvt` */
  userFolder: string;
  appFolder: string;
  /** The extensions that this project publishes. */
  published: readonly string[];
  settings: Settings;
  /** Reads the file system afresh. */
  survey(): Survey;
  print(line: string): void;
}

export function findExtension({ survey }: Context, name: string): InstalledExtension | undefined {
  return survey().installed.find((each) => each.name === name);
}

export function requireExtension(context: Context, name: string): InstalledExtension {
  const found = findExtension(context, name);
  if (!found) throw new UserError(`no extension "${name}" is installed; "urxvt-ext list" shows those that are`);
  return found;
}

/** The extension's name in `@urxvt-ts/ext-NAME` or `urxvt-ext-NAME`. */
export function extensionNameOf(packageName: string): string | undefined {
  return /^(?:@urxvt-ts\/ext-|urxvt-ext-)([\w-]+)$/.exec(packageName)?.[1];
}
