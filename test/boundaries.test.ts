import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { workspaces } from "../scripts/lib/workspaces.mjs";
import { importsOf, moduleState, read, sourceFiles } from "./support/sources.ts";

// A set has no code, and carries the packages that it depends on.
const products = workspaces().filter(({ manifest }) => !manifest.private && !manifest.urxvt?.members);
const extensions = products.filter(({ manifest }) => manifest.urxvt);

const HELPERS = ["api", "anyevent", "perl-compat", "ext-kit", "tabs", "images", "libc"];

/** Which of our packages each one may import. Extensions, and any package not named here, get the helpers. */
const MAY_IMPORT = {
  "apps/urxvt": [...HELPERS, "kernel", "x11-backend", "xresources"],
  "packages/api": [],
  "packages/libc": [],
  "packages/anyevent": ["libc"],
  "packages/xresources": [],
  "packages/terminfo": [],
  "packages/placements": ["api"],
  "packages/unicode": [],
  "packages/keysyms": [],
  "packages/module-loader": [],
  "packages/settings": ["xresources"],
  "packages/input": ["api", "keysyms", "settings"],
  "packages/discovery": ["api", "input", "settings"],
  "packages/watchdog": ["libc"],
  "packages/kernel": [
    "settings",
    "input",
    "discovery",
    "watchdog",
    "unicode",
    "module-loader",
    "placements",
    "xresources",
    "terminfo",
    "api",
    "anyevent",
    "libc",
  ],
  "packages/testing": [...HELPERS, "kernel"],
  "packages/x11-backend": [...HELPERS, "kernel", "placements", "xresources"],
};

/** What exists once in a process however many terminals there are, by file. */
const PROCESS_WIDE_STATE = {};

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

function importsIn(folder) {
  return sourceFiles(folder).flatMap((file) => importsOf(read(file)).map((specifier) => ({ file, specifier })));
}

describe.each(products)("$folder", ({ folder, manifest }) => {
  const imports = importsIn(folder);
  const external = imports.filter(({ specifier }) => !specifier.startsWith(".") && !isBuiltin(specifier));

  test("imports only the packages of ours that its layer allows, and reaches into none by path", () => {
    const allowed = (MAY_IMPORT[folder] ?? HELPERS).map((name) => `@urxvt-ts/${name}`);
    const forbidden = imports.filter(({ file, specifier }) =>
      specifier.startsWith(".")
        ? !join(dirname(file), specifier).startsWith(`${folder}/`)
        : /^@?urxvt-ts/.test(specifier) && !allowed.includes(packageOf(specifier)),
    );
    expect(forbidden).toEqual([]);
  });

  test("declares all that it imports", () => {
    const declared = { ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.devDependencies };
    expect(external.filter(({ specifier }) => !(packageOf(specifier) in declared))).toEqual([]);
  });

  test("keeps no state in module globals", () => {
    const found = sourceFiles(folder).flatMap((file) =>
      moduleState(read(file))
        .filter((name) => !PROCESS_WIDE_STATE[file]?.includes(name))
        .map((name) => `${file}: ${name}`),
    );
    expect(found).toEqual([]);
  });
});

test("only the backend speaks X, and only the app uses the container", () => {
  const users = (name) =>
    products.map(({ folder }) => folder).filter((it) => sourceFiles(it).some((file) => read(file).match(name)));
  expect(users(/(from |require\()"x11["/]/)).toEqual(["packages/x11-backend"]);
  expect(users(/from "tsyringe"/)).toEqual(["apps/urxvt"]);
});

test("an extension needs none of our packages installed beside it", () => {
  const needs = extensions.flatMap(({ folder, manifest: { dependencies, peerDependencies, peerDependenciesMeta } }) =>
    Object.keys({ ...dependencies, ...peerDependencies })
      .filter((name) => name.startsWith("@urxvt-ts/") && !peerDependenciesMeta?.[name]?.optional)
      .map((name) => `${folder} needs ${name}`),
  );
  expect(needs).toEqual([]);
});

test("the checks see each form of import and of state", () => {
  const source = [
    'import type { A } from "a";',
    'import "b";',
    'export {\n  c,\n} from "c";',
    '// import "comment";',
    "let count = 0;",
    "const cache = new Map<string, number>();",
    "const TABLE = new Map();",
    "for (const key of keys) {\n  TABLE.set(key, 1);\n}",
    "class Thing {\n  static last?: Thing;\n  static next = 1;\n  static readonly LIMIT = 2;",
    '  load() {\n    cache.set("d", await import("d"));\n  }\n}',
  ].join("\n");
  expect(importsOf(source)).toEqual(["a", "b", "c", "d"]);
  expect(moduleState(source)).toEqual(["count", "last", "next", "cache"]);
});
