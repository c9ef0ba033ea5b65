import type { Extension, Term } from "@urxvt-ts/api";
import type { Layer } from "../layer.ts";
import type { HandlerSet } from "../runtime/handlers.ts";
import type { Owner } from "../runtime/owner.ts";
import { LAYER, OWNER } from "./context.ts";
import { extensionCalls } from "./extension.ts";
import { inputCalls } from "./input.ts";
import { overlayCalls } from "./overlays.ts";
import { popupCalls } from "./popups.ts";
import { processCalls } from "./process.ts";
import { screenCalls } from "./screen.ts";
import { selectionCalls } from "./selection.ts";
import { stateCalls } from "./state.ts";
import { windowCalls } from "./window.ts";

const GROUPS = [
  processCalls,
  stateCalls,
  screenCalls,
  selectionCalls,
  inputCalls,
  windowCalls,
  overlayCalls,
  popupCalls,
];

const TERM_PROTOTYPE = GROUPS.reduce(
  (prototype: object, group) => Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(group)),
  {},
);

export function createTerm(layer: Layer): Term {
  return Object.create(TERM_PROTOTYPE, { [LAYER]: { value: layer } });
}

export function createExtension(owner: Owner, handlers: HandlerSet, args: readonly string[]): Extension {
  const { term, host } = owner.layer;
  const self = Object.create(term, {
    [OWNER]: { value: owner },
    name: { value: owner.name, enumerable: true },
    argv: { value: args, enumerable: true },
    term: { value: term },
    urxvt: { value: host.globals },
  });
  return Object.assign(self, extensionCalls(self, owner, handlers));
}
