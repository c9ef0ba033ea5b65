import { defineExtension } from "@urxvt-ts/api";
import { copyText, firstResource, runCommand, toaster } from "@urxvt-ts/ext-kit";

export default defineExtension((self) => {
  const toast = toaster(self, { x: -1, frame: false, seconds: 5 });

  function command(name: "store" | "fetch"): string | undefined {
    const line = firstResource(self, `remote-clipboard.${name}`, `remote-selection.${name}`);
    if (!line) toast(`set the resource remote-clipboard.${name} first`);
    return line;
  }

  function store(text: string): void {
    const line = command("store");
    if (!line) return;
    toast("waiting for selection process to finish...");
    runCommand(self, line, { input: text }, ({ failure }) =>
      toast(failure ? `ERROR: selection not stored (${failure})` : "selection stored (status 0)"),
    );
  }

  function fetch(): void {
    const line = command("fetch");
    if (!line) return;
    const progress = (count: number) => toast(`${count} chars read...`);
    progress(0);
    runCommand(self, line, { capture: true, progress }, ({ failure, output }) => {
      if (!failure) copyText(self, output, "primary");
      toast(failure ? `ERROR: selection not fetched (${failure})` : "selection fetched");
    });
  }

  self.selection_popup_hook.push(() => ["selection => remote", store]);
  self.selection_popup_hook.push(() => ["remote => selection", fetch]);
});
