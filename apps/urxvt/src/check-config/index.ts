import {
  type CommandLine,
  type Display,
  type DisplayProvider,
  type Environment,
  type ExtensionHost,
  loadSettings,
  messageOf,
} from "@urxvt-ts/kernel";
import { checkBindings } from "./bindings.ts";
import { checkNames, type Finding } from "./names.ts";
import { formatReport } from "./report.ts";
import { checkColors, ignoredSettings, unloadedEdits } from "./values.ts";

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
    const server = display?.serverResources() ?? {};
    const settings = loadSettings(commandLine, { env, server, warn: () => {} });
    const { configuration } = settings;
    const survey = extensions.survey(settings, env, { load: true, cwd: process.cwd() });
    const declared = extensions.declaredResources(env, settings.text("perl-lib"));
    const owners = [...survey.installed.map(({ name }) => name), ...survey.enabled];
    const names = checkNames(configuration, declared, owners);

    const findings: Finding[] = [
      ...configuration.problems,
      ...names,
      ...checkColors(settings, display),
      ...checkBindings(configuration, survey.installed),
    ];
    const lines = (minor: boolean) =>
      findings.filter((each) => (each.minor ?? false) === minor).map(({ source, message }) => `${source}: ${message}`);
    const problems = [...commandLine.warnings, ...lines(false), ...survey.problems];
    notes.push(...lines(true), ...ignoredSettings(configuration));
    if (server.global?.length) notes.push(...unloadedEdits(commandLine, env, configuration));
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
