import { execFileSync } from "node:child_process";
import { PerlRegex } from "../src/index.ts";

const PROGRAM = String.raw`
  use feature "unicode_strings"; use JSON::PP; no warnings;
  my $json = JSON::PP->new->utf8->allow_nonref;
  my @answers;
  for my $case (@{ $json->decode(do { local $/; <STDIN> }) }) {
    my ($code, $text) = @$case;
    utf8::upgrade($code); utf8::upgrade($text);
    local $_ = $text;
    my $answer = eval $code;
    push @answers, $@ ? "ERROR" : $answer;
  }
  print $json->encode(\@answers);
`;

function evaluate(cases) {
  return JSON.parse(execFileSync("perl", ["-e", PROGRAM], { input: JSON.stringify(cases), encoding: "utf8" }));
}

/** What the real perl makes of each [rule, text]. */
export function perlRules(cases) {
  return evaluate(cases.map(([rule, text]) => [`${rule}\n; "$_"`, text]));
}

/** For each [pattern, flags, text], every match of the real perl as [text before it, $&, $1, ...]. */
export function perlMatches(cases) {
  const collect = "push @all, [substr($_, 0, $-[0]), $&, map { $$_ } 1 .. $#+]";
  const hex = (text) => Buffer.from(text).toString("hex");
  return evaluate(
    cases.map(([pattern, flags, text]) => [
      `my $p = pack "H*", "${hex(pattern)}"; utf8::decode($p); my @all; ${collect} while /(?:)$p/g${flags}; \\@all`,
      text,
    ]),
  );
}

export function ourMatches([pattern, flags, text]) {
  const matches = [...new PerlRegex(pattern, flags).matches(text)];
  return matches.map(({ start, groups }) => [text.slice(0, start), ...groups.map((group) => group ?? null)]);
}
