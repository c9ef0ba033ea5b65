import { parseAction } from "@urxvt-ts/input";
import type { HookBus } from "../../hooks/index.ts";
import type { Child } from "../child/child.ts";
import type { Output } from "../child/output.ts";
import type { Warn } from "../warnings.ts";

interface ActionsParts {
  hooks: HookBus;
  child: Pick<Child, "type">;
  output: Pick<Output, "inject">;
  /** Undefined while extensions are turned off. */
  extensions(): { action(extension: string, text: string, octets: Buffer): void } | undefined;
  warn: Warn;
}

/** Carries out what a key is bound to. */
export class Actions {
  private readonly parts: ActionsParts;

  constructor(parts: ActionsParts) {
    this.parts = parts;
  }

  /** Returns what is left to do: nothing, the default behaviour, or only sending the key's bytes. */
  run(text: string, octets: Buffer): "done" | "builtin" | "builtin-string" {
    const { child, output, hooks, warn } = this.parts;
    const extensions = this.parts.extensions();
    const action = parseAction(text);
    if (action.kind === "string") child.type(action.text);
    else if (action.kind === "command") output.inject(action.text);
    else if (action.kind === "perl") hooks.emit("user_command", action.text);
    else if (action.kind !== "extension") return action.kind;
    else if (extensions) extensions.action(action.extension, action.text, octets);
    else warn(`the action "${text}" needs extensions, which are turned off`);
    return "done";
  }
}
