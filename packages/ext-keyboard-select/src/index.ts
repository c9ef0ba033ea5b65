import { defineExtension } from "@urxvt-ts/api";
import { actions } from "@urxvt-ts/ext-kit";
import { ViMode } from "./vi-mode.ts";

export default defineExtension((self) =>
  actions(self, {
    activate: () => new ViMode(self),
    search: () => new ViMode(self).askForPattern(-1),
  }),
);
