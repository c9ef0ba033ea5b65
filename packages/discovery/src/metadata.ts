import { closeSync, constants, openSync, readSync } from "node:fs";
import { type Declarations, isResource, isSequenceName, noDeclarations } from "./installed.ts";

/** Only this much of a loose file is searched for `:META:` lines. */
const HEAD_BYTES = 16_384;

/** What the leading comment of a loose file declares. A file that cannot be read declares nothing. */
export function readMetadata(path: string, comment: string): Declarations & { description?: string } {
  const found: Declarations & { description?: string } = noDeclarations();
  for (const line of readHead(path).split("\n")) {
    const text = line.trim();
    if (text === "" || text.startsWith("#!")) continue;
    if (!text.startsWith(comment)) break;
    const [, meta, kind, name, ...rest] = text.slice(comment.length).trimStart().split(":");
    if (meta !== "META" || name === undefined) continue;
    if (kind === "RESOURCE" || kind === "X_RESOURCE") {
      const type = rest[0] === "boolean" ? "boolean" : "string";
      const resource = { name, type, description: rest.slice(1).join(":") } as const;
      if (isResource(resource)) found.resources.push(resource);
    } else if (kind === "ACTION") found.actions.push({ name, description: rest.join(":") });
    else if (kind === "OSC") found.osc.push(Number(name));
    else if (kind === "OSC_PERL") found.osc777.push(name);
    else if (kind === "SEQUENCE") found.sequences = [...(found.sequences ?? []), name].filter(isSequenceName);
    else if (kind === "MODE") found.modes = { ...found.modes, [Number(name)]: rest[0] === "set" };
    else if (kind === "ATTRIBUTE")
      found.attributes = [...(found.attributes ?? []), Number(name)].filter(Number.isInteger);
    else if (kind === "DESCRIPTION") found.description = [name, ...rest].join(":");
  }
  return found;
}

function readHead(path: string): string {
  let fd: number | undefined;
  try {
    // A link to a pipe must not hang the start.
    fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return head.toString("utf8", 0, readSync(fd, head));
  } catch {
    return "";
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
