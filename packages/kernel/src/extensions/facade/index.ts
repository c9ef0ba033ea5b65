import type { Extension, Globals, Term } from "@urxvt-ts/api";
import { CONTEXT, OWNER } from "./context.ts";
import { type ExtensionParts, extensionCalls } from "./extension.ts";
import * as input from "./input.ts";
import * as overlays from "./overlays.ts";
import * as pictures from "./pictures.ts";
import * as popups from "./popups.ts";
import * as process from "./process.ts";
import * as screen from "./screen.ts";
import * as selection from "./selection.ts";
import * as sequences from "./sequences.ts";
import * as state from "./state.ts";
import * as window from "./window.ts";

const GROUPS = [
  process.processCalls,
  state.stateCalls,
  screen.screenCalls,
  selection.selectionCalls,
  input.inputCalls,
  sequences.sequenceCalls,
  window.windowCalls,
  overlays.overlayCalls,
  pictures.pictureCalls,
  popups.popupCalls,
];

type Uses = process.Uses &
  state.Uses &
  screen.Uses &
  selection.Uses &
  input.Uses &
  sequences.Uses &
  window.Uses &
  overlays.Uses &
  pictures.Uses &
  popups.Uses;

const TERM_PROTOTYPE = GROUPS.reduce(
  (prototype: object, group) => Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(group)),
  {},
);

export function createTerm(context: Uses): Term {
  return Object.create(TERM_PROTOTYPE, { [CONTEXT]: { value: context } });
}

export function createExtension(parts: ExtensionParts, globals: Globals, args: readonly string[]): Extension {
  const { owner } = parts;
  const term = owner.home.term();
  const self = Object.create(term, {
    [OWNER]: { value: owner },
    name: { value: owner.name, enumerable: true },
    argv: { value: args, enumerable: true },
    term: { value: term },
    urxvt: { value: globals },
  });
  return Object.assign(self, extensionCalls(self, parts));
}
