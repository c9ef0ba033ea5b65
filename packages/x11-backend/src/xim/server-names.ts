import type { WindowRequest } from "@urxvt-ts/kernel";

/** The input method servers to try, in order. Without any, none of the XIM code is loaded. */
export function serverNames({ settings, env }: WindowRequest): string[] {
  const fromEnvironment = /@im=([^@]*)/.exec(env.XMODIFIERS ?? "")?.[1] ?? "";
  const names = [...(settings.text("inputMethod") ?? "").split(","), fromEnvironment].map((name) => name.trim());
  const builtIn = names.findIndex((name) => name === "none" || name === "local");
  return names.slice(0, builtIn < 0 ? undefined : builtIn).filter((name) => name !== "");
}
