import { dirname } from "node:path";
import type { PtyOptions } from "@urxvt-ts/kernel";

/** Has programs find our terminfo entry before the system's. `$TERMINFO` and `~/.terminfo` still come first. */
export function withTerminfo(env: PtyOptions["env"]): PtyOptions["env"] {
  const ours = `${dirname(__dirname)}/share/terminfo`;
  // An empty item stands for the system's folders.
  const others = (env.TERMINFO_DIRS ?? "").split(":").filter((folder) => folder !== ours);
  return { ...env, TERMINFO_DIRS: [ours, ...others].join(":") };
}
