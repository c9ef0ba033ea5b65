import koffi from "koffi";
import { unfitPlatform } from "./platform.ts";

const refusal = unfitPlatform();
if (refusal) throw new Error(refusal);

/** The C library that this process runs on, as koffi gives it. */
export const library = koffi.load(null);

/** An address that C gave out, or null. */
export type Pointer = unknown;

type Call = (...args: never[]) => unknown;

/** Makes `create`'s result at the first call, and keeps it. */
export function once<Value>(create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: create() };
    return made.value;
  };
}

/** A function of the C library, from its C prototype. It is looked up at its first call, and throws then if it is missing. */
export function declare<Typed extends Call>(prototype: string): Typed {
  let bound: Call | undefined;
  const call: Call = (...args) => {
    bound ??= library.func(prototype);
    return bound(...args);
  };
  return call as Typed;
}

/** For a function that only some C libraries have. */
export function declareOptional<Typed extends Call>(prototype: string): () => Typed | undefined {
  return once(() => {
    try {
      return library.func(prototype) as Call as Typed;
    } catch {
      return undefined;
    }
  });
}
