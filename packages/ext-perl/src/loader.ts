import {
  defineExtension,
  type Extension,
  type ExtensionDefinition,
  type ForeignCode,
  type Loader,
} from "@urxvt-ts/api";
import { Interpreter } from "./interpreter.ts";

/** All scripts of a process share one Perl, started on first need, and again after it has ended. */
export class PerlLoader implements Loader {
  private current: Interpreter | undefined;

  load({ name, path }: { name: string; path: string }): ExtensionDefinition {
    const perlPackage = this.oncePerInterpreter((perl, self) => perl.load(self, name, path));
    return defineExtension((self) => {
      const [perl, className] = perlPackage(self);
      perl.attach(self, className);
    });
  }

  compile(self: Extension, code: string, origin: string): ForeignCode {
    const compiled = this.oncePerInterpreter((perl) => perl.compile(self, code, origin));
    compiled(self);
    return (text) => compiled(self)[1](text);
  }

  private oncePerInterpreter<Result>(
    make: (perl: Interpreter, self: Extension) => Result,
  ): (self: Extension) => [Interpreter, Result] {
    let made: [Interpreter, Result] | undefined;
    return (self) => {
      if (!this.current?.alive) this.current = new Interpreter(self.urxvt);
      if (made?.[0] !== this.current) made = [this.current, make(this.current, self)];
      return made;
    };
  }
}
