import { writeFileSync } from "node:fs";
import { join } from "node:path";

export const NODE_PATH_FILE = "bin/node-path";

/**
 * Has the executables of the app in `folder` run the Node that runs this.
 * @param {string} folder
 */
export function recordNode(folder) {
  writeFileSync(join(folder, NODE_PATH_FILE), `${process.execPath}\n`);
}
