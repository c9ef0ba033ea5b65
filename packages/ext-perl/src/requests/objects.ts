import type { ButtonEvent, Guard, Overlay, Popup, PopupItem, Term } from "@urxvt-ts/api";
import { argumentsFromPerl, booleanFromPerl, numberFromPerl, toPerl } from "../convert.ts";
import { hashOf, type Value } from "../wire.ts";
import type { Perl, Requests } from "./requests.ts";

type Callable = (...args: unknown[]) => unknown;

/** Overlays, popups, and the menus' extension points, which scripts and JavaScript extensions share. */
export function objectRequests(perl: Pick<Perl, "registry" | "callback">): Requests {
  const { registry } = perl;
  const { objects } = registry;
  /** An object that Perl may use. With a guard, it ends when Perl lets go of it. */
  const lend = (term: Term, object: object, guard?: Guard) => objects.add({ object, term, guard });
  const popupOf = (id: Value) => objects.get(id).object as Popup;

  /** Calls a method whose arguments are plain data. */
  const invoke = (target: object, name: Value, signature: string, args: Value[], term: Term, required = 1): unknown =>
    (Reflect.get(target, String(name)) as Callable).apply(target, argumentsFromPerl(signature, args, term, required));

  return {
    release(id) {
      objects.find(id)?.guard?.dispose();
      objects.delete(id);
      return [];
    },

    overlay(termId, memberId, name, ...args) {
      const term = registry.callee(termId, memberId);
      const sized = name === "overlay";
      // Scripts subtract their way to sizes below zero.
      if (sized) for (const side of [2, 3]) args[side] = Math.max(0, numberFromPerl(args[side]));
      const overlay = invoke(term, name, sized ? "nnnnRn" : "nns", args, term, 3) as Overlay;
      return [lend(term, overlay, overlay)];
    },
    overlay_method(id, name, ...args) {
      const { object, term } = objects.get(id);
      invoke(object, name, "nntr", args, term, 3);
      return [];
    },

    popup(termId, memberId, event) {
      const term = registry.callee(termId, memberId);
      const popup = term.popup(argumentsFromPerl("e", [event], term)[0] as ButtonEvent);
      return popup ? [lend(term, popup, popup)] : [];
    },
    popup_text(id, name, ...args) {
      invoke(popupOf(id), name, "s", args, objects.get(id).term);
      return [];
    },
    popup_button(id, text, callbackId) {
      const chosen = perl.callback(callbackId);
      popupOf(id).add_button(String(text), (event) => chosen(toPerl(event)));
      return [];
    },
    popup_toggle(id, text, value, callbackId) {
      const changed = perl.callback(callbackId);
      popupOf(id).add_toggle(String(text), booleanFromPerl(value), (on) => changed(Number(on)));
      return [];
    },
    popup_item(id, text, rend, activateId, renderId) {
      const item: PopupItem = { text: String(text ?? ""), rend: rend === undefined ? undefined : hashOf(rend) };
      if (activateId !== undefined) {
        const activate = perl.callback(activateId);
        item.activate = (event) => activate(toPerl(event));
      }
      if (renderId !== undefined) {
        const render = perl.callback(renderId);
        item.render = () => String(render()[0] ?? "");
      }
      popupOf(id).add_item(item);
      return [];
    },
    popup_show(id) {
      popupOf(id).show();
      // An open menu lives until it closes, whether or not the script keeps it.
      objects.get(id).guard = undefined;
      return [];
    },

    push_option_hook(termId, memberId, callbackId) {
      const term = registry.callee(termId, memberId);
      const offer = perl.callback(callbackId);
      term.option_popup_hook.push((popup) => {
        const [label, value, changedId] = offer(lend(term, popup), toPerl(popup.event));
        if (label === undefined) return undefined;
        const changed = perl.callback(changedId);
        return [String(label), booleanFromPerl(value), (on) => changed(Number(on))];
      });
      return [];
    },
    push_selection_hook(termId, memberId, callbackId) {
      const term = registry.callee(termId, memberId);
      const offer = perl.callback(callbackId);
      term.selection_popup_hook.push((popup, text) => {
        const [label, chosenId] = offer(lend(term, popup), toPerl(popup.event), text);
        if (label === undefined) return undefined;
        const chosen = perl.callback(chosenId);
        return [String(label), (selected) => chosen(selected)[0]];
      });
      return [];
    },
    popup_hooks(termId, _, point) {
      const term = registry.terms.get(termId);
      return [...(point === "option" ? term.option_popup_hook : term.selection_popup_hook)].map((hook) =>
        lend(term, hook),
      );
    },
    /** Asks an entry of an extension point for its row. The row's callback is lent too. */
    ask_popup_hook(hookId, popupId, text) {
      const { object, term } = objects.get(hookId);
      const row = (object as Callable)(popupOf(popupId), text);
      return Array.isArray(row)
        ? row.map((part) => (typeof part === "function" ? lend(term, part) : toPerl(part)))
        : [];
    },
    choose_row(id, kind, value) {
      const { object, term } = objects.get(id);
      const result = (object as Callable)(...argumentsFromPerl(String(kind), [value], term));
      return typeof result === "string" ? [result] : [];
    },
  };
}
