// The build puts this file in the place of `node:module`, which would load the ES module loader at each start.
type Loader = typeof import("node:module");

export const { createRequire } = (require.main?.constructor ?? process.getBuiltinModule("node:module")) as Loader;
