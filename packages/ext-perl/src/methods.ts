import {
  Color_bg,
  Color_border,
  Color_fade,
  type Extension,
  OPTION,
  type ResourceName,
  type Term,
} from "@urxvt-ts/api";
import { argumentsFromPerl, precomposed, toPerl } from "./convert.ts";
import { SIGNATURES, type Signature } from "./signatures.ts";
import { listOf, type Value } from "./wire.ts";

/** What urxvt answers in `on_init`, where the API throws. Its other numbers are 0 then. */
const BEFORE_WINDOW: Readonly<Record<string, unknown>> = { nrow: 24, ncol: 80 };
const TOO_EARLY = "the window does not exist yet";
const DEFAULT_CUTCHARS = "\"&'()*,;<=>?@[\\]^`{|}";

type Adapter = (term: Term, usual: () => unknown, ...args: never[]) => unknown;

/** A number that urxvt lets scripts overwrite, and that is a setting here. */
const setting =
  (name: ResourceName): Adapter =>
  (term, usual, value?: number) => {
    const previous = usual();
    if (value !== undefined) term.resource(name, value);
    return previous;
  };
const succeeding: Adapter = (_, usual) => usual() ?? 1;

/** The methods that differ from the API's by more than the form of their values. */
const ADAPTERS: Readonly<Record<string, Adapter>> = {
  // Scripts loop over their tabs to close them, and `on_destroy` edits that list.
  destroy: (term) => queueMicrotask(() => term.destroy()),
  exec_async: (_, usual, command?: string) => (command === undefined ? undefined : usual()),
  scr_add_lines(term, usual) {
    usual();
    if (term.option(OPTION.scrollTtyOutput)) term.view_start(0);
  },
  grab_button: succeeding,
  ungrab_button: succeeding,
  int_bwidth: setting("int_bwidth"),
  letterSpace: setting("letterSpace"),
  lineSpace: setting("lineSpace"),
  saveLines: setting("saveLines"),
  option: (_, usual, id?: number) => Boolean(id) && usual(),
  x_resource_boolean: (_, usual) => usual() ?? "",
  resource(term, usual, name: string) {
    const value = usual() as string | undefined;
    if (!term.has_window) return value;
    const slot = /^color(?:\+(\d+))?$/.exec(name);
    if (slot) return colorResource(term, Number(slot[1] ?? 0), value);
    return name === "cutchars" ? (value ?? DEFAULT_CUTCHARS) : value;
  },
};

/** Calls a method of `urxvt::term`, with Perl's values. */
export function callMethod(term: Term, name: string, given: Value[]): Value[] {
  const signature = SIGNATURES.get(name);
  if (!signature) throw new Error(`no method ${name}`);
  const args = argumentsFromPerl(signature.args, given, term, requiredOf(name, signature));
  const usual = () => {
    const member: unknown = Reflect.get(term, name);
    return typeof member === "function" ? member.apply(term, args) : member;
  };
  const call = () => (ADAPTERS[name] ? ADAPTERS[name](term, usual, ...(args as never[])) : usual());
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    if (!(error instanceof Error && error.message.startsWith(TOO_EARLY))) throw error;
    if (signature.form === "!" && "on" in term) onceBuilt(term as Extension, call);
    else if (signature.form === "@") result = [0, 0];
    else if (signature.form === "") result = BEFORE_WINDOW[name] ?? 0;
  }
  if (signature.result === "t" && typeof result === "string") result = precomposed(result, term);
  const value = toPerl(result, signature.result);
  if (signature.form === "@") return listOf(value);
  return signature.form === "!" || (signature.form === "." && value === undefined) ? [] : [value];
}

/** How many of a method's arguments cannot be left out. */
function requiredOf(name: string, { args, form }: Signature): number {
  return form === "!" ? args.replace(/R$/, "").length : Number(/^(?:strwidth|special_..code|ROW_.*)$/.test(name));
}

function onceBuilt(self: Extension, call: () => unknown): void {
  const guard = self.on({
    reset() {
      guard.dispose();
      call();
    },
  });
}

/** urxvt spells the colours that the user has not set in X's own form, and has more of them. */
function colorResource(term: Term, slot: number, value: string | undefined): string | undefined {
  if (slot === Color_border) return value ?? colorResource(term, Color_bg, term.resource("color+1"));
  if (slot === Color_fade) return value ?? "rgb:00/00/00";
  const given = term.x_resource(["foreground", "background"][slot] ?? `color${slot - 2}`);
  const color =
    slot < 258 && given === undefined && value && /^(?:#|black$|white$)/.test(value) && term.parse_color(value);
  if (!color) return value;
  return `rgb:${[color.r, color.g, color.b].map((level) => (level >> 8).toString(16).padStart(2, "0")).join("/")}`;
}
