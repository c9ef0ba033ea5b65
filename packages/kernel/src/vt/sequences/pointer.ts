import { pointerShapeNamed } from "@urxvt-ts/xresources";
import type { Machine } from "../machine.ts";
import { replyOsc } from "../reply.ts";

const MAX_SHAPES = 16;
const MAX_NAMES = 64;

/** OSC 22: xterm's name of a shape, or kitty's `=` to set, `>` to push, `<` to pop and `?` to ask. */
export function changePointer(vt: Machine, payload: string, terminator: string): void {
  const shapes = vt.pointerShapes;
  const [, verb, list] = /^([=><?]?)(.*)$/s.exec(payload) ?? [];
  const names = list.split(",", MAX_NAMES);
  if (verb === "?") {
    replyOsc(vt, `22;${names.map((name) => describe(name, shapes.at(-1))).join()}`, terminator);
    return;
  }
  const known = names.filter(pointerShapeNamed);
  if (verb !== ">") shapes.pop();
  if (verb !== "<") shapes.push(...(verb === ">" ? known : known.slice(-1)));
  shapes.splice(0, shapes.length - MAX_SHAPES);
  vt.host.setPointerShape?.(shapes.at(-1));
}

function describe(name: string, current = "0"): string {
  if (name === "__current__") return current;
  if (name === "__default__" || name === "__grabbed__") return "text";
  return pointerShapeNamed(name) ? "1" : "0";
}
