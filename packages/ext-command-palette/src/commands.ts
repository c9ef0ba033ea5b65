import { ControlMask, type Extension, Mod4Mask, ShiftMask } from "@urxvt-ts/api";

export interface Command {
  extension: string;
  /** As in a binding: `NAME:action`. */
  action: string;
  description: string;
  /** Such as "Ctrl+Shift+P"; "" if there is none. */
  keys: string;
  /** False if its extension has to be enabled first. */
  runs: boolean;
}

const RELOAD = {
  name: "extensions",
  state: "enabled",
  actions: [{ name: "reload", description: "Reloads the extensions" }],
} as const;
const STATES = ["enabled", "available", "off"];
const KEY_NAMES: Readonly<Record<string, string>> = {
  plus: "+",
  minus: "-",
  equal: "=",
  Prior: "PageUp",
  Next: "PageDown",
};
const MODIFIER_NAMES: Readonly<Record<string, string>> = { C: "Ctrl", M: "Alt", S: "Shift" };

/** The actions of all installed extensions; those of the enabled ones come first. */
export function listCommands(self: Extension): Command[] {
  const bound = self.bound_keys().map(([keysym, state, action]) => ({
    action: action.replace(/^perl:/, ""),
    key: spell(keyName(self, keysym, state)),
  }));
  const others = self.installed_extensions().filter(({ name }) => name !== self.name);
  return [...others, RELOAD]
    .sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state))
    .flatMap(({ name: extension, state, actions }) => {
      // One that binds nothing may still watch for its keys.
      const watches = state === "enabled" && !bound.some(({ action }) => action.startsWith(`${extension}:`));
      // One whose name goes on, as in `scroll_up N`, needs an argument.
      return actions
        .filter(({ name }) => !name.includes(" "))
        .map((declared): Command => {
          const action = `${extension}:${declared.name}`;
          const keys = bound.filter((each) => each.action === action).map(({ key }) => key);
          const usual = watches && "key" in declared && declared.key ? spell(declared.key) : "";
          // What follows a semicolon is detail, such as the action's other names.
          const [description] = String(declared.description || declared.name).split(";");
          return { extension, action, description, keys: keys.join(", ") || usual, runs: state !== "off" };
        });
    });
}

/** Those that hold every word of the query. Failing any, those that hold its letters in order. */
export function matching(commands: readonly Command[], query: string): Command[] {
  const words = query.toLowerCase().split(/\s+/);
  const textOf = ({ action, description, keys }: Command) => `${action} ${description} ${keys}`.toLowerCase();
  const whole = commands.filter((command) => words.every((word) => textOf(command).includes(word)));
  return whole.length > 0 ? whole : commands.filter((command) => holdsInOrder(textOf(command), words.join("")));
}

function holdsInOrder(text: string, letters: string): boolean {
  let from = 0;
  return [...letters].every((letter) => {
    from = text.indexOf(letter, from) + 1;
    return from > 0;
  });
}

function keyName(self: Extension, keysym: number, state: number): string {
  const modifiers = Object.entries({ C: ControlMask, M: self.ModMetaMask, S: ShiftMask, Super: Mod4Mask });
  const held = modifiers.filter(([, mask]) => state & mask).map(([name]) => name);
  return [...held, self.XKeysymToString(keysym) ?? `0x${keysym.toString(16)}`].join("-");
}

function spell(binding: string): string {
  const words = binding.split("-");
  const key = words.pop() ?? "";
  return [...words.map((word) => MODIFIER_NAMES[word] ?? word), KEY_NAMES[key] ?? key].join("+");
}
