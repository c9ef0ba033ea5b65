/** An object's fields as JSON can hold them. */
export type Fields = Record<string, unknown>;

/** Maps and sets become arrays, and undefined becomes null. What an array holds must be plain data already. */
export function saveFields(from: object, names: readonly string[] = Object.keys(from)): Fields {
  const save = (value: unknown) => {
    if (value instanceof Map || value instanceof Set || value instanceof Uint32Array || Array.isArray(value))
      return [...value];
    return typeof value === "object" && value ? saveFields(value) : (value ?? null);
  };
  return Object.fromEntries(names.map((name) => [name, save(Reflect.get(from, name))]));
}

/** Changes objects in place. A field that only one side has is passed over, so a later release may add and drop some. */
export function loadFields(into: object, saved: Fields): void {
  for (const [name, value] of Object.entries(saved)) {
    if (!Object.hasOwn(into, name)) continue;
    const current: unknown = Reflect.get(into, name);
    const items = Array.isArray(value) ? value : [];
    if (current instanceof Map || current instanceof Set) current.clear();
    if (current instanceof Map) for (const [key, item] of items) current.set(key, item);
    else if (current instanceof Set) for (const item of items) current.add(item);
    else if (current instanceof Uint32Array) current.set(items);
    else if (Array.isArray(current)) current.splice(0, current.length, ...structuredClone(items));
    else if (typeof current === "object" && current) loadFields(current, (value ?? {}) as Fields);
    else Reflect.set(into, name, value ?? undefined);
  }
}
