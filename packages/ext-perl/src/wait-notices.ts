import type { Globals, WaitNotice } from "@urxvt-ts/api";

/** Says in every window why it does not respond, since all windows of the process wait for Perl. */
export class WaitNotices {
  private readonly globals: Pick<Globals, "termlist">;
  private shown: WaitNotice[] | undefined;

  constructor(globals: WaitNotices["globals"]) {
    this.globals = globals;
  }

  /** Shows them, unless they are there. Returns whether the user has pressed Ctrl-C. */
  ask(script: string | undefined): boolean {
    if (this.shown) return this.shown.some((notice) => notice.cancelled());
    const text = ` Waiting for ${script ?? "a Perl script"}. Ctrl-C stops it.`;
    const visible = this.globals.termlist().filter((term) => !term.destroyed && term.mapped);
    this.shown = visible.map((term) => term.wait_notice(text));
    return false;
  }

  hide(): void {
    for (const notice of this.shown ?? []) notice.dispose();
    this.shown = undefined;
  }
}
