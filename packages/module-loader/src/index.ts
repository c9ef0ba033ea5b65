export { CHECKPOINT } from "./checkpoints.ts";
export { lazyModule } from "./lazy.ts";
export { ModuleLoader, type ModuleOptions } from "./module-loader.ts";
