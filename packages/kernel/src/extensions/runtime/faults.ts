import { UserError } from "@urxvt-ts/settings";

/** An extension called `fatal` while its terminal was starting. */
export class StartAborted extends UserError {}

/** One line: what was thrown, and where under `source` (an extension's file or folder) if the stack tells. */
export function describeFault(error: unknown, source?: string): string {
  try {
    if (!(error instanceof Error)) return oneLine(String(error));
    const plain = ["Error", "UserError", "FatalError"].includes(error.name);
    const message = oneLine(plain ? error.message : `${error.name}: ${error.message}`);
    const place = source && placeIn(error, source);
    return place && !message.includes(source) ? `${message} (${place})` : message;
  } catch {
    return "an exception that cannot be printed";
  }
}

/** The innermost FILE:LINE of a stack that lies under `source`. */
export function placeIn(error: Error, source: string): string | undefined {
  for (const line of String(error.stack).split("\n")) {
    const at = line.indexOf(source);
    const place = at < 0 ? undefined : /^(?:\/[^:]*)?:\d+/.exec(line.slice(at + source.length));
    if (place) return source + place[0];
  }
  return undefined;
}

function oneLine(text: string): string {
  return text
    .split("\nRequire stack:")[0]
    .trim()
    .replace(/\s*\n\s*/g, " ");
}
