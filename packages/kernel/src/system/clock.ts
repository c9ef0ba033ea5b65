/** Milliseconds that a test's fake timers leave alone. */
export const realTime = () => process.uptime() * 1000;
