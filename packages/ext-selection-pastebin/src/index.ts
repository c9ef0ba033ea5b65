import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineExtension } from "@urxvt-ts/api";
import { actions, copyText, firstResource, runCommand, shellQuote, toaster } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  const toast = toaster(self, { x: -1, frame: false, seconds: 5 });

  function upload(text: string | undefined): void {
    const command = firstResource(self, "%.cmd");
    const url = firstResource(self, "%.url");
    if (!command || !url) toast(`set the resource selection-pastebin.${command ? "url" : "cmd"} first`);
    else if (!text) toast("nothing is selected");
    else send(text, command, url);
  }

  function send(text: string, command: string, url: string): void {
    const name = `${createHash("md5").update(text).digest("hex")}.txt`;
    // The folder is private; the file's mode is the one that a copy on a web server needs.
    const folder = mkdtempSync(join(tmpdir(), "urxvt_pastebin_"));
    const file = self.own(() => rmSync(folder, { recursive: true, force: true }));
    const path = join(folder, name);
    writeFileSync(path, text, { mode: 0o644 });
    // An ordinary path goes in as it is, so that the command may put its own quotes around the `%`.
    const word = /^[\w./-]+$/.test(path) ? path : shellQuote(path);
    runCommand(
      self,
      command.replace("%", () => word),
      {},
      ({ failure }) => {
        file.dispose();
        if (!failure) copyText(self, url.replace("%", name), "primary");
        toast(failure ? `ERROR: command returned ${failure}` : `uploaded as ${name}`);
      },
    );
  }

  self.selection_popup_hook.push(() => ["pastebin upload", upload]);
  return actions(self, { "remote-pastebin": () => upload(self.selection()) });
});
