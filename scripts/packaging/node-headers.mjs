import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";

/** Points node-gyp at the headers that came with this Node, if any did, so that it downloads none. */
export function headersEnvironment() {
  const prefix = join(realpathSync(process.execPath), "../..");
  return existsSync(join(prefix, "include/node/node_api.h")) ? { npm_config_nodedir: prefix } : {};
}
