import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, test } from "vitest";
import { compileTerminfo, TERMINFO_NAME, terminfoEntry } from "../src/index.ts";

const folder = mkdtempSync(`${tmpdir()}/terminfo-`);
afterAll(() => rmSync(folder, { recursive: true }));
mkdirSync(`${folder}/r`);
writeFileSync(`${folder}/r/${TERMINFO_NAME}`, compileTerminfo());

const run = (program, args, env = {}) =>
  execFileSync(program, args, { env: { PATH: process.env.PATH, ...env } }).toString();
const source = (env) => run("infocmp", ["-1", "-x", TERMINFO_NAME], env);
const capabilities = (env) => source(env).match(/(?<=^\t).*(?=,$)/gm);

test("ncurses reads every capability, and its own compiler gives the same bytes", () => {
  const names = capabilities({ TERMINFO: folder }).map((line) => /\w+/.exec(line)[0]);
  expect(names.sort()).toEqual([...terminfoEntry().keys()].sort());
  writeFileSync(`${folder}/source`, source({ TERMINFO: folder }));
  run("tic", ["-x", "-o", `${folder}/again`, `${folder}/source`]);
  expect(readFileSync(`${folder}/again/r/${TERMINFO_NAME}`)).toEqual(compileTerminfo());
});

test("it says all that the system's entry says, and sgr gains only dim", () => {
  const ours = capabilities({ TERMINFO: folder }).map((line) => line.replace("%?%p5%t;2%;", ""));
  expect(capabilities().filter((line) => !ours.includes(line))).toEqual([]);
});
