/** Perl source that cannot be run. The message names the construct at fault. */
export class PerlError extends Error {
  override readonly name = "PerlError";
}

/** Refuses something that Perl itself would take. */
export function unsupported(construct: string): never {
  throw new PerlError(`${construct} is not supported`);
}

export function invalid(problem: string): never {
  throw new PerlError(problem);
}
