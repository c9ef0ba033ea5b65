/** Stands in for a module until one of its exports is read, so that importing it costs nothing at the start. */
export function lazyModule(load: () => unknown): object {
  let loaded: object | undefined;
  const exports = () => (loaded ??= load() as object);
  return new Proxy(
    {},
    {
      get: (_, name) => Reflect.get(exports(), name),
      has: (_, name) => name in exports(),
      ownKeys: () => Reflect.ownKeys(exports()),
      getOwnPropertyDescriptor: (_, name) =>
        Object.hasOwn(exports(), name)
          ? { value: Reflect.get(exports(), name), enumerable: true, configurable: true }
          : undefined,
    },
  );
}
