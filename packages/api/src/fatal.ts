const FATAL = "FatalError";

/** Stops the terminal from starting, with a message. Once it runs, this is an exception like any other. */
export function fatal(message: string): never {
  throw Object.assign(new Error(message), { name: FATAL });
}

/** Whether `fatal` threw this. */
export function is_fatal(error: unknown): error is Error {
  return error instanceof Error && error.name === FATAL;
}

/** Runs `work`, and turns a `fatal` inside it into an ordinary exception. */
export function catch_fatal<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw is_fatal(error) ? new Error(error.message) : error;
  }
}
