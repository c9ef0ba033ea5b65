import {
  type CommandLine,
  type Display,
  type DisplayProvider,
  type Environment,
  type ExtensionHost,
  loadSettings,
  messageOf,
  type ServerResources,
} from "@urxvt-ts/kernel";
import { checkBindings } from "./bindings.ts";
import { checkFiles } from "./files.ts";
import { checkFonts, checkXft } from "./fonts.ts";
import { checkInstance, checkNames, type Finding } from "./names.ts";
import { formatReport } from "./report.ts";
import { checkColors, checkDeclared, ignoredSettings, unloadedEdits } from "./values.ts";
import { Vocabulary } from "./vocabulary.ts";
import { XrdbFiles } from "./xrdb.ts";

export interface CheckRequest {
  commandLine: CommandLine;
  env: Environment;
  displays: DisplayProvider;
  extensions: Pick<ExtensionHost, "survey" | "declaredResources">;
}

/** `urxvt --check-config`: the text for standard output, and an exit status of 1 if anything needs mending. */
export async function checkConfig(request: CheckRequest): Promise<{ text: string; status: number }> {
  const { commandLine, env, extensions } = request;
  const notes: string[] = [];
  const display = await connect(request).catch((error) => {
    notes.push(`The X server's resources were not read: ${messageOf(error)}`);
    return undefined;
  });
  const release = display?.retain();
  try {
    const loaded = display?.serverResources() ?? {};
    const xrdb = display && loaded.global?.length ? new XrdbFiles(env, display.name, loaded) : undefined;
    const settingsWith = (server: ServerResources) => loadSettings(commandLine, { env, server, warn: () => {} });
    const settings = settingsWith({ ...loaded, locate: xrdb?.locate });
    const { configuration } = settings;
    const survey = extensions.survey(settings, env, { load: true, cwd: process.cwd() });
    const declared = extensions.declaredResources(env, settings.text("perl-lib"));
    const owners = [...survey.installed.map(({ name }) => name), ...survey.enabled];
    const vocabulary = new Vocabulary(configuration, declared, owners);

    const findings: Finding[] = [
      ...configuration.problems,
      ...(xrdb?.findings ?? []),
      ...checkNames(configuration, vocabulary),
      ...checkInstance(configuration, vocabulary),
      ...checkColors(settings, display),
      ...checkFonts(settings, display),
      ...checkXft(configuration),
      ...checkFiles(configuration, env),
      ...checkDeclared(configuration, declared),
      ...checkBindings(configuration, survey),
      ...ignoredSettings(configuration),
      ...(xrdb?.spoiled((entry) => vocabulary.reaches(entry)) ?? []),
    ];
    const lines = (minor: boolean) =>
      new Set(
        findings
          .filter((each) => (each.minor ?? false) === minor)
          .map(({ source, message }) => `${source}: ${message}`),
      );
    const problems = [...commandLine.warnings, ...lines(false), ...survey.problems];
    notes.push(...lines(true));
    if (xrdb?.merged) notes.push(...unloadedEdits(configuration, settingsWith(xrdb.merged).configuration, declared));
    return { text: formatReport({ settings, declared, survey, notes, problems }), status: problems.length > 0 ? 1 : 0 };
  } finally {
    release?.();
  }
}

async function connect({ commandLine, env, displays }: CheckRequest): Promise<Display> {
  const name = commandLine.display ?? env.DISPLAY;
  if (!name) throw new Error("DISPLAY is not set");
  return displays.connect(name, env);
}
