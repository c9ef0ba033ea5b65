/** Closes a vitest run with "N passed, N failed". A broken file or suite and a stray error each count as a failure. */
export default class SummaryReporter {
  /**
   * @param {readonly import("vitest/node").TestModule[]} modules
   * @param {readonly unknown[]} unhandledErrors
   */
  onTestRunEnd(modules, unhandledErrors) {
    /** @param {"passed" | "failed" | "skipped"} state */
    const count = (state) => modules.flatMap((module) => [...module.children.allTests(state)]).length;
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const failed =
      count("failed") + suites.filter((suite) => suite.errors().length > 0).length + unhandledErrors.length;
    const skipped = count("skipped");
    if (skipped > 0) console.log(`Skipped: ${skipped}`);
    console.log(`${count("passed")} passed, ${failed} failed`);
  }
}
