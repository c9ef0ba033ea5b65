// The build puts this in the place of the global, whose first use loads a dozen of Node's modules.
export const performance = { now: () => process.uptime() * 1000 };
