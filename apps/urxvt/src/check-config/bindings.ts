import { Bindings, type Configuration, keysymFromName, keysymNames, parseAction, suggest } from "@urxvt-ts/kernel";
import type { Finding } from "./names.ts";

type Extension = { name: string; actions: readonly { name: string }[] };

export function checkBindings(configuration: Configuration, installed: readonly Extension[]): Finding[] {
  return [...configuration.family("keysym")].flatMap(([spec, { value, source }]) => {
    const badKey = keyComplaint(spec);
    const message = badKey ?? actionComplaint(value, installed);
    // An odd action is still a valid one.
    return message ? { source, message: `keysym.${spec}: ${message}`, minor: !badKey } : [];
  });
}

function keyComplaint(spec: string): string | undefined {
  if (new Bindings({ meta: 0, level3: 0, numLock: 0 }).parseKey(spec)) return undefined;
  const key = spec.slice(spec.lastIndexOf("-") + 1);
  if (keysymFromName(key) !== undefined) return "unknown modifier; use C, S, M, L, N, I, K or Mod1 to Mod5";
  const meant = suggest(key, keysymNames());
  return `no key is named "${key}"; ${meant ? `did you mean ${meant}?` : "xev shows a key's name"}`;
}

function actionComplaint(text: string, installed: readonly Extension[]): string | undefined {
  if (/^(string:|command:)?(e|x1b|\^\[)[[\]]/i.test(text))
    return "X knows neither \\e, \\x1b nor ^[; write ESC as \\033";
  const action = parseAction(text.replace(/^perl:/, ""));
  if (action.kind !== "extension") return undefined;
  const known = installed.find(({ name }) => name === action.extension)?.actions.map(({ name }) => name) ?? [];
  const meant = suggest(action.text, known);
  if (!meant || meant === action.text) return undefined;
  return `${action.extension} declares no action "${action.text}"; did you mean ${meant}?`;
}
