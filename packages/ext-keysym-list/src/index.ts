import { defineExtension } from "@urxvt-ts/api";

export default defineExtension((self) => ({
  on_register_command(keysym, state, action) {
    const delimiter = /^list([^\p{L}\p{N}\s])/u.exec(action)?.[1];
    if (!delimiter) return false;
    const [, prefix, characters, suffix = "", ...extra] = action.split(delimiter);
    if (!characters || extra.length > 0) {
      self.warn(`keysym-list: "${action}" is not ${["list", "PREFIX", "CHARS", "SUFFIX"].join(delimiter)}`);
      return false;
    }
    for (const [index, character] of Array.from(characters).entries()) {
      self.register_command(keysym + index, state, `string:${prefix}${character}${suffix}`);
    }
    return true;
  },
}));
