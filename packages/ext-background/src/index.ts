import { defineExtension, type Extension, type ForeignCode } from "@urxvt-ts/api";
import { Background, Studio, toLayers } from "@urxvt-ts/images/background";
import { ClassicOptions } from "./classic/options.ts";
import { evaluate } from "./expression/evaluate.ts";
import { parse } from "./expression/parser.ts";
import { NotUnderstood } from "./expression/scanner.ts";

const OSC_IMAGE = 20;
const OSC_TINT = 705;

/** The perl package's entry for expressions. It takes the text in `$_`. */
const PERL_ENTRY = "require urxvt::expression; urxvt::expression::start($_)";

export default defineExtension((self) => {
  let started = false;
  let classic: ClassicOptions | undefined;

  /** Runs once, and also for an extension that an escape sequence loads after the start. */
  function start(): void {
    if (started) return;
    started = true;
    const expression = self.x_resource("%.expr")?.trim();
    if (!self.has_render) self.detach("the X server lacks the RENDER extension, which background images need");
    else if (expression) showExpression(self, expression);
    else classic = new ClassicOptions(self, new Studio(self));
  }

  return {
    on_start() {
      start();
      classic?.background.update();
    },
    on_osc_seq(code, payload) {
      if (code !== OSC_IMAGE && code !== OSC_TINT) return false;
      start();
      if (code === OSC_TINT) classic?.setTint(payload);
      else classic?.requestImage(payload);
      classic?.background.update();
      return true;
    },
  };
});

function showExpression(self: Extension, text: string): void {
  try {
    const program = parse(text);
    new Background(self, new Studio(self), true, (background) => toLayers(evaluate(program, background))).update();
  } catch (error) {
    if (!(error instanceof NotUnderstood)) throw error;
    const perl = findPerl(self);
    if (perl) perl(text);
    else self.warn(`background.expr is not understood ${error.message}; if it is Perl, run: urxvt-ext add perl`);
  }
}

function findPerl(self: Extension): ForeignCode | undefined {
  try {
    return self.compile_foreign(PERL_ENTRY, "background.expr");
  } catch {
    return undefined;
  }
}
