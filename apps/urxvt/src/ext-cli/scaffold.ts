import { API_VERSION } from "@urxvt-ts/api";

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

export const TSCONFIG = json({
  compilerOptions: {
    target: "es2023",
    lib: ["es2023", "esnext.disposable"],
    module: "preserve",
    types: ["node"],
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
  },
});

const DESCRIPTION = "Shows a greeting when a terminal opens";

const SOURCE = `import { defineExtension } from "@urxvt-ts/api";

const SECONDS = 3;

export default defineExtension((self) => ({
  on_start() {
    const box = self.overlay_simple(-1, 0, self.x_resource("%.greeting") ?? \`Hello from \${self.name}\`);
    self.after(SECONDS, () => box.dispose());
  },
}));
`;

const TEST = `import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const extensions = { "NAME": extension };

test("greets for three seconds", async () => {
  const terminal = await openTerminal({ extensions });
  expect(terminal.overlays()).toEqual(["Hello from NAME"]);
  terminal.advance(3000);
  expect(terminal.overlays()).toEqual([]);
});

test("takes the greeting from its resource", async () => {
  const terminal = await openTerminal({ extensions, resources: { "NAME.greeting": "Hi" } });
  expect(terminal.overlays()).toEqual(["Hi"]);
});
`;

const VITEST_CONFIG = `// The test kit is linked from the terminal's folder, where Node alone would not find this package's vitest.
export default { test: { server: { deps: { inline: ["@urxvt-ts/testing"] } } } };
`;

const README = `# NAME

${DESCRIPTION}. It binds no keys.

    URxvt.perl-ext-common: default,NAME

| Resource | Default | Meaning |
|---|---|---|
| \`NAME.greeting\` | \`Hello from NAME\` | The text to show |
`;

/** The files of a standalone extension. The terminal loads its TypeScript as it is, so it has no build step. */
export function scaffold(name: string): Record<string, string> {
  const named = (template: string) => template.replaceAll("NAME", name);
  return {
    "package.json": json({
      name: `urxvt-ext-${name}`,
      version: "0.1.0",
      description: DESCRIPTION,
      keywords: ["urxvt-extension"],
      type: "module",
      files: ["src"],
      scripts: { test: "urxvt-ext link . && vitest run" },
      devDependencies: { vitest: "^4.1.0" },
      urxvt: {
        api: API_VERSION,
        main: "src/index.ts",
        resources: [{ name: "%.greeting", description: "The text to show" }],
      },
    }),
    "src/index.ts": SOURCE,
    [`test/${name}.test.ts`]: named(TEST),
    "vitest.config.ts": VITEST_CONFIG,
    "README.md": named(README),
    ".gitignore": "node_modules\n",
  };
}
