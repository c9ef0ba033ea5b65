// The painter's core, as AssemblyScript sees it. `npm run generate` compiles it.
export * from "../src/paint/core/index";
