import { openTerminal } from "@urxvt-ts/testing";
import manifest from "../package.json" with { type: "json" };
import { PerlLoader } from "../src/loader.ts";

/** A terminal with one Perl script, and a Perl process of its own. F2 is bound to `perl:go`. */
export function withScript(source, { resources = {}, extensions = {}, files = {}, ...options } = {}) {
  return openTerminal({
    extensions: { perl: { loader: new PerlLoader(), manifest: manifest.urxvt }, ...extensions },
    files: { ".urxvt/ext/script": source, ...files },
    resources: {
      "perl-ext-common": ["script", ...Object.keys(extensions)].join(),
      "keysym.F2": "perl:go",
      ...resources,
    },
    realTime: true,
    ...options,
  });
}

export const onF2 = (body) => `sub on_user_command { my ($self) = @_; ${body}; () }`;
