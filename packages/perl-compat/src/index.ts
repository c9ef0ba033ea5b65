export { PerlError } from "./error.ts";
export { quotemeta } from "./quotemeta.ts";
export { type PerlMatch, PerlRegex } from "./regex/perl-regex.ts";
export { compileRule, type Rule } from "./rules/rule.ts";
