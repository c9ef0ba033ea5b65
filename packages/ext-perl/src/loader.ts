import {
  defineExtension,
  EV_READ,
  type Extension,
  type ExtensionDefinition,
  type ForeignCode,
  type Loader,
} from "@urxvt-ts/api";
import { Interpreter } from "./interpreter.ts";

/** A Perl that keeps ending is not started again for the scripts that it had. */
const MAX_STARTS_A_MINUTE = 4;

/** All scripts of a process share one Perl, started on first need, and again after it has ended. */
export class PerlLoader implements Loader {
  private current: Interpreter | undefined;
  private starts: number[] = [];

  load({ name, path }: { name: string; path: string }): ExtensionDefinition {
    const perlPackage = this.oncePerInterpreter((perl, self) => perl.load(self, name, path));
    return defineExtension((self) => {
      const attach = () => {
        const [perl, className] = perlPackage(self);
        perl.attach(self, className, restart);
        return perl;
      };
      const restart = () => {
        if (this.recentStarts().length >= MAX_STARTS_A_MINUTE) return false;
        self.after(0, () => startAgain(self, attach()));
        return true;
      };
      attach();
    });
  }

  compile(self: Extension, code: string, origin: string): ForeignCode {
    const compiled = this.oncePerInterpreter((perl) => perl.compile(self, code, origin));
    compiled(self);
    return (text) => compiled(self)[1](text);
  }

  private recentStarts(): number[] {
    return this.starts.filter((at) => process.uptime() - at < 60);
  }

  private oncePerInterpreter<Result>(
    make: (perl: Interpreter, self: Extension) => Result,
  ): (self: Extension) => [Interpreter, Result] {
    let made: [Interpreter, Result] | undefined;
    return (self) => {
      if (!this.current?.alive) {
        this.starts = [...this.recentStarts(), process.uptime()];
        this.current = new Interpreter(self.urxvt);
      }
      if (made?.[0] !== this.current) made = [this.current, make(this.current, self)];
      return made;
    };
  }
}

/** Ends any mode that the script was in, and gives its new instance the hooks of a start. */
function startAgain(self: Extension, perl: Interpreter): void {
  self.ungrab();
  self.pty_ev_events(EV_READ);
  for (const hook of ["attach", "init", "reset"] as const) perl.raise(self, hook);
  if (self.child_pid !== undefined) perl.raise(self, "child_start", self.child_pid);
  perl.raise(self, "start");
}
