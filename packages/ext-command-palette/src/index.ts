import { defineExtension, type Extension } from "@urxvt-ts/api";
import { actions, Mode, type ModeKey, type Toast, toaster } from "@urxvt-ts/ext-kit";
import { listCommands, matching } from "./commands.ts";
import { Panel } from "./panel.ts";

const MAX_QUERY = 60;

export default defineExtension((self) => {
  const toast = toaster(self, { seconds: 4 });
  return actions(self, { open: () => openPalette(self, toast) });
});

function openPalette(self: Extension, toast: Toast): void {
  const all = listCommands(self);
  const panel = new Panel(self);
  let query = "";
  let found = all;
  let current = 0;

  const draw = () => panel.draw(query, found, current);
  const mode = new Mode(self, {
    live: true,
    key: onKey,
    paste: (text) => search(query + /.*/.exec(text)?.[0]),
    resized: draw,
    left: () => panel.close(),
  });
  draw();

  function search(text: string): void {
    query = text.slice(0, MAX_QUERY);
    found = matching(all, query);
    select(0);
  }

  function select(index: number): void {
    current = Math.max(0, Math.min(index, found.length - 1));
    draw();
  }

  function run(): void {
    const command = found[current];
    if (!command) return void self.scr_bell();
    mode.leave();
    if (command.runs) self.run_action(command.action);
    else toast(`add ${command.extension} to perl-ext-common first`);
  }

  function onKey({ name, text, shift }: ModeKey): void {
    if (text) search(query + text);
    else if (name === "BackSpace" || name === "C-h") search(query.replace(/.$/su, ""));
    else if (name === "C-u") search("");
    else if (name === "Down" || name === "C-n" || (name === "Tab" && !shift)) select((current + 1) % found.length || 0);
    else if (name === "Up" || name === "C-p" || name.endsWith("Tab")) select((current || found.length) - 1);
    else if (name === "Prior" || name === "Next") select(current + (name === "Next" ? 1 : -1) * panel.pageRows);
    else if (name === "Return") run();
    else if (name === "Escape" || name === "C-c" || name === "C-P") mode.leave();
  }
}
