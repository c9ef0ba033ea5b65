// Takes the place of src/paint/core/machine.ts, which says what these mean.

export declare function loadPacked(y: i32): boolean;
export declare function learnStyle(style: i32, entry: i32): void;
export declare function learnCursor(style: i32, width: i32): void;
export declare function findGlyph(code: i32, variant: i32): i32;
export declare function readUnpacked(y: i32, strip: i32): void;
export declare function painted(y: i32, strip: i32): void;
export declare function finishLayers(): void;
export declare function flushOutput(): void;

export function get(at: i32): i32 {
  return load<i32>(at << 2);
}

export function set(at: i32, value: i32): void {
  store<i32>(at << 2, value);
}

export function clear(at: i32, count: i32): void {
  for (let word = at; word < at + count; word++) set(word, 0);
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
