import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/shell.mjs";

/** The TypeScript files of a package's src/, relative to the repository. */
export function sourceFiles(folder: string): string[] {
  return readdirSync(join(ROOT, folder, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `${folder}/src/${file}`);
}

export function read(file: string): string {
  return readFileSync(join(ROOT, file), "utf8");
}

/** What a formatted source file imports, types included. Lines of a template string do not count. */
export function importsOf(source: string): string[] {
  const code = source.replace(/^\s*(\/\/|\/?\*).*$/gm, "").replace(/= `[^`]*`;$/gm, "");
  const forms = /^(?:(?:import|export|\})[^"\n]* from |import )"([^"]+)"|\b(?:import|require)\("([^"]+)"\)/gm;
  return [...code.matchAll(forms)].map(([, declared, called]) => declared ?? called);
}

const COLLECTION = /^(?:export )?const (\w+)(?::[^=\n]+)? = (?:new (?:Map|Set)\b|\[|\{)/gm;

/** Module-level variables that can be reassigned, collections that the file changes, and mutable static fields. */
export function moduleState(source: string): string[] {
  const variables = [...source.matchAll(/^(?:export )?(?:let|var) (\w+)/gm)];
  const statics = [...source.matchAll(/^ +(?:private )?static (?!readonly)(#?\w+)\??(?::[^=(\n]+)?(?: =|;)/gm)];
  // Filling a table at the top level is part of defining it.
  const functions = source.replace(/^for .*\{\n[\s\S]*?^\}$|^\S.*;$/gm, "");
  const changed = [...source.matchAll(COLLECTION)].filter(([, name]) => {
    const change = String.raw`\.(?:set|add|delete|clear|push|pop|shift|unshift|splice)\(|(?:\.\w+|\[[^\]]+\])(?: (?:\?\?|\+)?= |\+\+)`;
    return new RegExp(String.raw`(?<![.\w])${name}(?:${change})`).test(functions);
  });
  return [...variables, ...statics, ...changed].map(([, name]) => name);
}
