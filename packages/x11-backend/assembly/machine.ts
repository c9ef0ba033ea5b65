// Takes the place of src/paint/core/machine.ts, which says what these mean.

declare function loadPacked(y: i32): boolean;
declare function learnStyle(style: i32, entry: i32): void;
declare function learnCursor(style: i32, width: i32): void;
declare function findGlyph(code: i32, variant: i32): i32;
declare function readUnpacked(y: i32, strip: i32): void;
declare function painted(y: i32, strip: i32): void;
declare function finishLayers(): void;
declare function flushOutput(): void;

/** An instance has one memory and one host, so there is nothing in this, and the optimiser leaves it out. */
export class Machine {
  loadPacked(y: i32): boolean {
    return loadPacked(y);
  }

  learnStyle(style: i32, entry: i32): void {
    learnStyle(style, entry);
  }

  learnCursor(style: i32, width: i32): void {
    learnCursor(style, width);
  }

  findGlyph(code: i32, variant: i32): i32 {
    return findGlyph(code, variant);
  }

  readUnpacked(y: i32, strip: i32): void {
    readUnpacked(y, strip);
  }

  painted(y: i32, strip: i32): void {
    painted(y, strip);
  }

  finishLayers(): void {
    finishLayers();
  }

  flushOutput(): void {
    flushOutput();
  }
}

export function get(_: Machine, at: i32): i32 {
  return load<i32>(at << 2);
}

export function set(_: Machine, at: i32, value: i32): void {
  store<i32>(at << 2, value);
}

export function clear(m: Machine, at: i32, count: i32): void {
  for (let word = at; word < at + count; word++) set(m, word, 0);
}

export function imul(one: i32, other: i32): i32 {
  return one * other;
}

export function min(one: i32, other: i32): i32 {
  return one < other ? one : other;
}

export function max(one: i32, other: i32): i32 {
  return one > other ? one : other;
}
