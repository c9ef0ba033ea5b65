import type { Extension } from "@urxvt-ts/api";
import { firstResource, isInstalled, printable, toaster } from "@urxvt-ts/ext-kit";

export interface Notice {
  title: string;
  body: string;
  urgency?: "low" | "normal" | "critical";
}

const MAX_TITLE = 200;
const MAX_BODY = 1000;
const APP = "urxvt";
const ICON = "utilities-terminal";
const SERVICE = "org.freedesktop.Notifications";
const REORDERING = /[\u202a-\u202e\u2066-\u2069]/g;

/** Returns a function that shows a notice: on the desktop if a program can, and else in the window. */
export function notifier(self: Extension): (notice: Notice) => void {
  const toast = toaster(self, { x: -1, seconds: 5 });
  return (notice) => {
    const title = printable(notice.title.replace(REORDERING, ""), MAX_TITLE);
    const lines = notice.body.slice(0, MAX_BODY).replace(REORDERING, "").split("\n", 10);
    const body = lines.map((line) => printable(line)).join("\n");
    const showHere = () => {
      toast(body ? `${title}: ${body.replaceAll("\n", " ")}` : title);
      if (!self.focus) self.set_urgency(true);
    };
    const [program, ...args] = commandFor(self, { ...notice, title, body });
    const pid = program ? self.exec_async(program, ...args) : undefined;
    if (pid === undefined) return showHere();
    // The program fails where no notification service is running.
    const watcher = self.pw().cb((_, status) => {
      watcher.dispose();
      if (status !== 0) showHere();
    });
    watcher.start(pid);
  };
}

function commandFor(self: Extension, { title, body, urgency = "normal" }: Notice): string[] {
  const own = firstResource(self, "%.command")?.split(/\s+/);
  if (own) return [...own, ...[title, body].map((text) => text.replace(/^-/, " -"))];
  // The service reads the body as markup, which can hold links and pictures.
  const markup = body.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  if (isInstalled(self, "notify-send")) {
    // It resolves backslash escapes in the body.
    const options = [`--app-name=${APP}`, `--icon=${ICON}`, `--urgency=${urgency}`];
    return ["notify-send", ...options, "--", title, markup.replaceAll("\\", "\\\\")];
  }
  if (!isInstalled(self, "gdbus")) return [];
  const hints = `{"urgency": <byte ${["low", "normal", "critical"].indexOf(urgency)}>}`;
  const method = [
    "--dest",
    SERVICE,
    "--object-path",
    `/${SERVICE.replaceAll(".", "/")}`,
    "--method",
    `${SERVICE}.Notify`,
  ];
  // Its arguments are in GVariant's notation, which reads JSON's strings.
  const strings = [ICON, title, markup].map((text) => JSON.stringify(text));
  return ["gdbus", "call", "--session", ...method, `"${APP}"`, "uint32 0", ...strings, "@as []", hints, "int32 -1"];
}
