import { defaultText, fullDescription, SETTING_GROUPS, type SettingSpec, SPECIAL_FLAGS } from "@urxvt-ts/kernel";
import { bold, fromMarkdown, italic, literal } from "./roff.ts";

export interface Sources {
  version: string;
  /** A page of docs/, by its name without the suffix. */
  page(name: string): string;
  extensionReadmes: string[];
}

const SEE_ALSO = ["urxvt(1)", "urxvtd(1)", "urxvt-ext(1)", "urxvt-extensions(7)"];

const SETTINGS_INTRODUCTION = `# Settings

Each setting is a flag, and a resource written as \`URxvt.NAME: VALUE\` in \`~/.Xresources\`. The last spelling of a flag is
the resource's name. \`-x\` turns a switch on and \`+x\` turns it off. Flags win over resources.`;

function tagged(flags: string[], argument: string, description: string): string {
  const tag = flags.map((flag) => bold(literal(flag))).join(", ") + (argument && ` ${italic(literal(argument))}`);
  return `.TP\n${tag}\n${literal(description)}`;
}

function setting([name, spec]: [string, SettingSpec]): string {
  const fallback = spec.ignored ? "" : defaultText(spec);
  return tagged(
    [...(spec.flags ?? []), name].map((flag) => `-${flag}`),
    spec.type === "boolean" ? "" : spec.type,
    `${fullDescription(spec)}.${spec.flagOnly ? " Flag only." : ""}${fallback && ` Default: ${fallback}`}`,
  );
}

function synopsis(...lines: string[]): string {
  const line = (text: string) => literal(text).replace(/^\S+/, bold);
  return `.SH SYNOPSIS\n${lines.map(line).join("\n.br\n")}`;
}

/** The pages, by their path under man/. */
export function manPages({ version, page, extensionReadmes }: Sources): Record<string, string> {
  const manPage = (names: string[], section: number, summary: string, body: string[]) => {
    const related = SEE_ALSO.filter((other) => other !== `${names[0]}(${section})`);
    const text = [
      `.TH ${names[0].toUpperCase()} ${section} "" "urxvt-ts ${version}"`,
      ".nh\n.ad l",
      `.SH NAME\n${literal(names.join(", "))} \\- ${summary}`,
      ...body,
      `.SH SEE ALSO\n${literal(related.join(", "))}\n`,
    ].join("\n");
    return Object.fromEntries(names.map((name) => [`man${section}/${name}.${section}`, text]));
  };
  return {
    ...manPage(["urxvt"], 1, "a terminal emulator for X11", [
      synopsis("urxvt [options] [-e command [args...]]"),
      ".SH OPTIONS",
      ...SPECIAL_FLAGS.map(({ flag, argument, description }) => tagged([flag], argument, `${description}.`)),
      fromMarkdown(SETTINGS_INTRODUCTION),
      ...Object.entries(SETTING_GROUPS).flatMap(([topic, settings]) => [
        `.SS ${literal(topic)}`,
        ...Object.entries<SettingSpec>(settings).map(setting),
      ]),
      // The page's own reference would repeat the settings above.
      fromMarkdown(page("configuration").replace(/^## Reference$.*/ms, "")),
      fromMarkdown(page("keys")),
    ]),
    ...manPage(["urxvtd", "urxvtc", "urxvtcd"], 1, "many terminals in one process", [
      synopsis(
        "urxvtd [-q] [-o] [-f] [-m] [-e code] [--keep]",
        "urxvtc [urxvt options]",
        "urxvtc -k | --restart | --list | --attach [N...]",
        "urxvtcd [--keep] [urxvt options]",
      ),
      fromMarkdown(page("daemon")),
    ]),
    ...manPage(["urxvt-ext"], 1, "list, add and create extensions", [fromMarkdown(page("urxvt-ext"))]),
    ...manPage(["urxvt-extensions"], 7, "keys and resources of each extension", extensionReadmes.map(fromMarkdown)),
  };
}
