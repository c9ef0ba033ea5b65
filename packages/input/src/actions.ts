export type Action =
  | { kind: "string"; text: string }
  | { kind: "command"; text: string }
  | { kind: "perl"; text: string }
  | { kind: "builtin" }
  | { kind: "builtin-string" }
  | { kind: "extension"; extension: string; text: string };

/** Reads the value of a `keysym` resource. Text whose colon follows no possible extension name is sent as it is. */
export function parseAction(action: string): Action {
  const prefix = /^(\w[\w.-]*):/.exec(action)?.[1];
  if (prefix === undefined) return { kind: "string", text: action };
  const text = action.slice(prefix.length + 1);
  if (prefix === "builtin" || prefix === "builtin-string") return { kind: prefix };
  if (prefix === "string" || prefix === "command" || prefix === "perl") return { kind: prefix, text };
  return { kind: "extension", extension: prefix, text };
}
