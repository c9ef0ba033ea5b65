import { onTestFailed, onTestFinished } from "vitest";
import { Rig, type RigOptions } from "./rig.ts";

/** A rig that ends with the current test. A failed test shows what its programs wrote to stderr. */
export async function testRig(options?: RigOptions): Promise<Rig> {
  const rig = await Rig.start(options);
  onTestFinished(() => rig.close());
  onTestFailed(() => {
    if (rig.log) console.error(rig.log);
  });
  return rig;
}
