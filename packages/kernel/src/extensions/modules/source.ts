import { createRequire } from "node:module";

const MODULE_SYNTAX = /^\s*(?:import\s*["'{*\w$]|export\s*[{*]|export\s+\w)/m;

/** The name under which a module's wrapper provides `import.meta`. */
export const IMPORT_META = "__importMeta";

/** Turns TypeScript and ES modules into CommonJS, with every line where it was. */
export function toCommonJs(path: string, text: string): string {
  const source = text.replace(/^\ufeff/, "").replace(/^#!/, "//");
  const typed = /\.[cm]?ts$/.test(path);
  if (!typed && (path.endsWith(".cjs") || !MODULE_SYNTAX.test(source))) return source;
  // Loaded here: packages ship CommonJS, and most terminals have no loose extension.
  const sucrase: typeof import("sucrase") = createRequire(import.meta.url)("sucrase");
  const { code } = sucrase.transform(source, {
    transforms: typed ? ["typescript", "imports"] : ["imports"],
    disableESTransforms: true,
    filePath: path,
  });
  return code.replace(/\bimport\.meta(?=\.(?:url|dirname|filename)\b)/g, IMPORT_META);
}
