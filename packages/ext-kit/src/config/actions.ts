import type { Extension, Handlers } from "@urxvt-ts/api";

/**
 * Handlers that run `table[ACTION]` for keys bound to `NAME:ACTION` or to the older `perl:NAME:ACTION`. The entry ""
 * serves a bare `perl:NAME`.
 */
export function actions(
  self: Extension,
  table: Readonly<Record<string, () => unknown>>,
): Required<Pick<Handlers, "on_action" | "on_user_command">> {
  const run = (action: string) => {
    if (Object.hasOwn(table, action)) table[action]();
    else self.warn(`${self.name} has no action "${action}"; it has ${Object.keys(table).filter(Boolean).join(", ")}`);
  };
  return {
    on_action: run,
    on_user_command(command) {
      if (`${command}:`.startsWith(`${self.name}:`)) run(command.slice(self.name.length + 1));
    },
  };
}
