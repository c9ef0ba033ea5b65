import type { ExtensionInfo } from "@urxvt-ts/api";
import type { InstalledExtension } from "./installed.ts";
import type { Plan } from "./plan.ts";
import type { Registry } from "./registry.ts";

const EXTENSION_OSC = 777;

/** When each installed extension may be loaded in one terminal, by its manifest and the lists. */
export class Roster {
  readonly registry: Registry;
  readonly plan: Plan;
  private waitingForOsc: InstalledExtension[] | undefined;
  private knownClaimants: InstalledExtension[] | undefined;

  constructor({ registry, plan }: { registry: Registry; plan: Plan }) {
    this.registry = registry;
    this.plan = plan;
  }

  /** Whether the child may start before the enabled ones. All or none wait, so that their order stays the same. */
  get allCanWait(): boolean {
    return this.plan.enabled.every(([name]) => canComeLate(this.registry.get(name)));
  }

  /** Those that declare sequences, modes or attributes. */
  get claimants(): InstalledExtension[] {
    this.knownClaimants ??= this.registry.all.filter(
      ({ name, problem, sequences, modes, attributes }) =>
        (sequences || modes || attributes) && !problem && this.plan.mayLoadForOsc(name),
    );
    return this.knownClaimants;
  }

  loadedByOsc(code: number, payload: string): InstalledExtension[] {
    const { registry, plan } = this;
    this.waitingForOsc ??= registry.all.filter(
      ({ name, osc, osc777, lazy }) =>
        osc.length + osc777.length > 0 && (lazy ? plan.argumentsOf(name) : plan.mayLoadForOsc(name)),
    );
    const field = code === EXTENSION_OSC ? payload.split(/[;:]/, 1)[0] : undefined;
    return this.waitingForOsc.filter(({ osc, osc777 }) => osc.includes(code) || osc777.some((each) => each === field));
  }

  isLoadedByAction(name: string): boolean {
    return this.plan.argumentsOf(name) !== undefined || this.plan.mayLoadForAction(name);
  }

  /** `tried` has the names that were loaded, or failed to. */
  describe(running: readonly string[], tried: ReadonlySet<string>): ExtensionInfo[] {
    const stateOf = (found: InstalledExtension): ExtensionInfo["state"] => {
      const { name, problem } = found;
      if (running.includes(name)) return "enabled";
      if (problem || tried.has(name)) return "off";
      if (this.plan.argumentsOf(name)) return "enabled";
      return this.isLoadedByAction(name) && canComeLate(found) ? "available" : "off";
    };
    return this.registry.all
      .map((found) => ({
        name: found.name,
        description: found.description ?? "",
        state: stateOf(found),
        actions: found.actions.map((action) => ({ ...action })),
      }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

function canComeLate(found: InstalledExtension | undefined): boolean {
  return Boolean(found?.late || found?.lazy || found?.beforeChild);
}
