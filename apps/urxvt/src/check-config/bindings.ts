import {
  Bindings,
  type Configuration,
  type ExtensionHost,
  keysymFromName,
  keysymNames,
  parseAction,
  suggest,
} from "@urxvt-ts/kernel";
import type { Finding } from "./names.ts";

type Survey = ReturnType<ExtensionHost["survey"]>;
type Complaint = Omit<Finding, "source"> | undefined;

export function checkBindings(configuration: Configuration, survey: Survey): Finding[] {
  return [...configuration.family("keysym")].flatMap(([spec, { value, source }]) => {
    const badKey = keyComplaint(spec);
    const complaint = badKey ? { message: badKey } : actionComplaint(value, survey);
    return complaint ? { ...complaint, source, message: `keysym.${spec}: ${complaint.message}` } : [];
  });
}

function keyComplaint(spec: string): string | undefined {
  if (new Bindings({ meta: 0, level3: 0, numLock: 0 }).parseKey(spec)) return undefined;
  const key = spec.slice(spec.lastIndexOf("-") + 1);
  if (keysymFromName(key) !== undefined) return "unknown modifier; use C, S, M, L, N, I, K or Mod1 to Mod5";
  const meant = suggest(key, keysymNames());
  return `no key is named "${key}"; ${meant ? `did you mean ${meant}?` : "xev shows a key's name"}`;
}

function actionComplaint(text: string, { installed, enabled }: Survey): Complaint {
  if (/^(string:|command:)?(e|x1b|\^\[)[[\]]/i.test(text)) {
    return { message: "X knows neither \\e, \\x1b nor ^[; write ESC as \\033", minor: true };
  }
  const action = parseAction(text.replace(/^perl:/, ""));
  if (action.kind !== "extension") return undefined;
  // The terminal serves this one itself.
  if (action.extension === "extensions") {
    return action.text === "reload"
      ? undefined
      : { message: `extensions has no action "${action.text}"; it has reload` };
  }
  const extension = installed.find(({ name }) => name === action.extension);
  // `perl:` goes to every extension, and a script may answer to any text.
  const isCommand = text.startsWith("perl:");
  const minor = isCommand && installed.some(({ name, origin }) => origin !== "package" && enabled.includes(name));
  if (!extension) {
    // If it is enabled, the list of extensions has the complaint.
    if (minor || enabled.includes(action.extension)) return undefined;
    const meant = suggest(
      action.extension,
      installed.map(({ name }) => name),
    );
    return {
      message: `no extension is named "${action.extension}"${meant ? `; did you mean ${meant}?` : ""}`,
      minor: isCommand && !meant,
    };
  }
  if (!enabled.includes(extension.name)) {
    return { message: `${extension.name} is not enabled; add it to perl-ext-common`, minor };
  }
  const message = unknownAction(action.text, extension);
  // A loose script need not declare all its actions.
  return message ? { message, minor: minor || extension.origin === "file" } : undefined;
}

function unknownAction(text: string, { name, actions }: Survey["installed"][number]): string | undefined {
  const known = actions.map((action) => action.name.split(" ")[0]);
  // An extension that takes arguments may take code too, so only a lone word is judged.
  const takesArguments = actions.some((action) => action.name.includes(" "));
  const word = takesArguments ? /^\s*([\w-]+)[\s\d.-]*$/.exec(text)?.[1] : text.split(":")[0];
  const isMentioned = actions.some(({ description }) => description?.includes(`\`${word}\``));
  if (!word || known.length === 0 || known.includes(word) || isMentioned) return undefined;
  const meant = suggest(word, known);
  return `${name} has no action "${word}"; ${meant ? `did you mean ${meant}?` : `it has ${known.join(", ")}`}`;
}
