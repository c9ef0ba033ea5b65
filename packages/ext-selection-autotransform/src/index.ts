import { defineExtension } from "@urxvt-ts/api";
import { compileNumbered, toaster } from "@urxvt-ts/ext-kit";
import { compileRule } from "@urxvt-ts/perl-compat";

type Rule = (text: string) => string | undefined;

export default defineExtension((self) => {
  const rules = compileNumbered(self, "selection-autotransform.", compile);
  const toast = toaster(self);
  let enabled = true;
  self.option_popup_hook.push(() => ["autotransform", enabled, (on) => (enabled = on)]);

  /** What cannot be translated goes to a real Perl, if an extension offers one. */
  function compile(source: string, resource: string): Rule {
    try {
      return compileRule(source);
    } catch (refusal) {
      try {
        return self.compile_foreign(source, resource);
      } catch (failure) {
        throw new Error(`${(refusal as Error).message}; ${(failure as Error).message}`);
      }
    }
  }

  return {
    on_sel_grab() {
      const text: string = self.selection() ?? "";
      if (!enabled || !text) return;
      for (const { resource, compiled } of rules) {
        const result = self.run_guarded(resource, () => compiled(text));
        if (result === undefined || result === text) continue;
        self.selection(result);
        toast(`auto-transformed to ${result}`);
        return;
      }
    },
  };
});
