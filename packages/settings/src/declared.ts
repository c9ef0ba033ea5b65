/** A resource that an extension says it reads. It is a flag as well. */
export interface DeclaredResource {
  /** A final "." or "-" declares a family, such as `matcher.pattern.`. */
  name: string;
  type: "boolean" | "string";
  description: string;
  extension: string;
  /** Further flags, with or without their dash. */
  flags?: string[];
}

const background = (name: string, type: DeclaredResource["type"], flag: string): DeclaredResource => ({
  name,
  type,
  description: "",
  extension: "background",
  flags: [flag],
});

/** Flags that urxvt once had built in. Launchers still pass them, so a window must open without their extension. */
export const FORMER_BUILT_INS: readonly DeclaredResource[] = [
  background("backgroundPixmap", "string", "pixmap"),
  background("transparent", "boolean", "tr"),
  background("inheritPixmap", "boolean", "ip"),
  background("tintColor", "string", "tint"),
  background("shading", "string", "sh"),
  background("blurRadius", "string", "blr"),
];

export function isFamily(name: string): boolean {
  return name.endsWith(".") || name.endsWith("-");
}

/** A declared resource's flags, without the dash. That of a family ends in "-", and the member's name follows. */
export function declaredFlags({ name, flags = [] }: DeclaredResource): string[] {
  return [name.replaceAll(".", "-"), ...flags.map((flag) => flag.replace(/^-+/, ""))];
}

/** The resource that a flag sets, if it is one of `declared`. */
export function resourceForFlag(flag: string, declared: readonly DeclaredResource[]): DeclaredResource | undefined {
  const dashed = flag.replaceAll(".", "-");
  const exact = declared.find((each) => !isFamily(each.name) && declaredFlags(each).includes(dashed));
  if (exact) return exact;
  const family = declared.find(
    (each) => isFamily(each.name) && dashed.length > each.name.length && dashed.startsWith(declaredFlags(each)[0]),
  );
  return family && { ...family, name: family.name + flag.slice(family.name.length) };
}
