import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { defaultText, fullDescription, SETTING_GROUPS, type SettingSpec } from "../src/index.ts";

const PAGE = fileURLToPath(new URL("../../../docs/configuration.md", import.meta.url));
const GENERATED = /(?<=<!-- generated: .* -->\n)[\s\S]*(?=<!-- end generated -->)/;

const code = (text: string) => (text.includes("`") ? `\`\`${text}\`\`` : `\`${text}\``);

function row([name, spec]: [string, SettingSpec]): string {
  const flags = spec.flagOnly ? [name, ...(spec.flags ?? [])] : (spec.flags ?? []);
  const cells = [
    spec.flagOnly ? "" : code(name),
    flags.map((flag) => code(`-${flag}`)).join(", "),
    spec.type + (spec.max !== undefined && spec.max < 2 ** 30 ? `, ${spec.min} to ${spec.max}` : ""),
    spec.default === undefined && spec.type !== "boolean" ? defaultText(spec) : code(defaultText(spec)),
    fullDescription(spec),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
}

test("the manual's reference is the table of settings", async () => {
  const head = "| Resource | Flags | Type | Default | Meaning |\n|---|---|---|---|---|\n";
  const sections = Object.entries(SETTING_GROUPS).map(
    ([topic, settings]) => `\n### ${topic}\n\n${head}${Object.entries<SettingSpec>(settings).map(row).join("")}`,
  );
  const page = readFileSync(PAGE, "utf8");
  expect(page).toMatch(GENERATED);
  await expect(page.replace(GENERATED, () => `${sections.join("")}\n`)).toMatchFileSnapshot(PAGE);
});
