import { defineConfig } from "vitest/config";

const conditions = ["@urxvt-ts/source", "node"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{apps,packages,tools}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // Tests through a window spend most of their time waiting.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
  },
});
