/** One line of a resource file. */
export interface ResourceEntry {
  /** The name in its plainest spelling, such as `URxvt*font`. */
  key: string;
  components: string[];
  /** For each component, whether a `*` comes before it. */
  loose: boolean[];
  value: string;
  /** Where it was written, such as `~/.Xdefaults:12`. */
  source: string;
}

/** Resources, matched as Xlib's resource manager does when each name serves as its own class. */
export class ResourceDatabase {
  private readonly byKey = new Map<string, ResourceEntry>();
  /** An entry can match only a name that ends as it does. */
  private readonly byLastComponent = new Map<string, Map<string, ResourceEntry>>();

  /** Replaces any entry with the same key. */
  put(entry: ResourceEntry): void {
    this.byKey.delete(entry.key);
    this.byKey.set(entry.key, entry);
    const last = entry.components[entry.components.length - 1];
    const siblings = this.byLastComponent.get(last) ?? new Map();
    this.byLastComponent.set(last, siblings.set(entry.key, entry));
  }

  /** In the order in which they were put. */
  entries(): Iterable<ResourceEntry> {
    return this.byKey.values();
  }

  lastComponents(): Iterable<string> {
    return this.byLastComponent.keys();
  }

  get(path: readonly string[]): ResourceEntry | undefined {
    let best: ResourceEntry | undefined;
    let bestRank = "";
    for (const entry of this.byLastComponent.get(path[path.length - 1])?.values() ?? []) {
      const candidate = rank(entry, path);
      if (candidate === undefined || candidate <= bestRank) continue;
      best = entry;
      bestRank = candidate;
    }
    return best;
  }
}

/**
 * How well an entry fits, as one digit for each level of the path, so that the greater string wins: a name beats `?`,
 * which beats a skipped level, and between equals a tight binding beats a loose one.
 */
function rank({ components, loose }: ResourceEntry, path: readonly string[]): string | undefined {
  let digits = "";
  let next = 0;
  // Where to go on if the components since the last `*` turn out not to fit.
  let retry: { next: number; level: number } | undefined;
  while (digits.length < path.length) {
    const level = digits.length;
    if (loose[next]) retry = { next, level };
    const named = components[next] === path[level];
    if (named || components[next] === "?") {
      digits += (named ? 3 : 1) + (loose[next] ? 0 : 1);
      next++;
    } else if (retry) {
      digits = `${digits.slice(0, retry.level)}0`;
      next = retry.next;
    } else return undefined;
  }
  return next === components.length ? digits : undefined;
}
