export { type Label, TabBar, type Target } from "./bar.ts";
export { containerHandlers } from "./container.ts";
export { commandOf, type Tab } from "./tab.ts";
export { type TabPolicy, Tabs } from "./tabs.ts";
export { keepEnd } from "./titles.ts";
