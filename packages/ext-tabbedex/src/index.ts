import { defineExtension, type Handlers } from "@urxvt-ts/api";
import { containerHandlers, type Tab, TabBar, Tabs } from "@urxvt-ts/tabs";
import { type Commands, defaultAction, runAction } from "./actions.ts";
import { tabArguments } from "./arguments.ts";
import { TabStatus } from "./status.ts";
import { BarView } from "./view.ts";

/** `reopen-on-close` gives up on a command that ends at once this many times in a row. */
const MAX_FALSE_STARTS = 5;
const FALSE_START_SECONDS = 0.3;

export default defineExtension((self) => {
  const flag = (name: string) => self.x_resource_boolean(`%.${name}`);
  const statuses = new WeakMap<Tab, TabStatus>();
  const bar = new TabBar(self);
  let view: BarView | undefined;
  let barShown = false;
  const history = { opened: 0, openedAt: 0, falseStarts: 0 };

  const tabs: Tabs = new Tabs(self, {
    attach,
    changed: draw,
    shown: (tab, shown) => statusOf(tab).setShown(shown),
    hasBar,
    successor: (index) => Math.min(index, tabs.all.length - 1),
    emptied: reopen,
    resumed(tab, name) {
      statusOf(tab).name = name;
      history.opened++;
    },
    without: self.x_resource("%.perl-ext-blacklist")?.match(/[^\s,]+/g) ?? [],
  });
  const commands: Commands = { open, rename: () => tabs.current && statusOf(tabs.current).rename() };

  function statusOf(tab: Tab): TabStatus {
    const status = statuses.get(tab) ?? new TabStatus(tab.self, () => tabs.all.includes(tab) && draw());
    statuses.set(tab, status);
    return status;
  }

  function hasBar(): boolean {
    return (
      flag("autohide") === false || tabs.all.length > 1 || tabs.all.some((tab) => statusOf(tab).draft !== undefined)
    );
  }

  function draw(): void {
    tabs.remember((tab) => statusOf(tab).name);
    view ??= new BarView(self, bar);
    view.draw(tabs, statusOf);
    if (barShown === hasBar()) return;
    barShown = hasBar();
    if (history.opened > 0) tabs.layOut();
  }

  function open(template = self.x_resource("%.tab-arguments") ?? "%e", index?: number): void {
    const occasion = { container: self.term, current: tabs.current?.term, opened: history.opened };
    tabs.open(tabArguments(template, occasion), index);
    history.opened++;
    history.openedAt = self.urxvt.NOW();
  }

  function reopen(): void {
    if (!flag("reopen-on-close")) return;
    history.falseStarts = self.urxvt.NOW() - history.openedAt < FALSE_START_SECONDS ? history.falseStarts + 1 : 0;
    if (history.falseStarts < MAX_FALSE_STARTS) open();
    else self.warn("tabbedex.reopen-on-close: the tab's command keeps ending at once");
  }

  function attach(tab: Tab): Handlers {
    const status = statusOf(tab);
    const run = (action: string) => {
      if (tabs.all.includes(tab) && !runAction(action, tabs, commands)) self.warn(`tabbedex has no action "${action}"`);
    };
    return {
      on_key_press(event, keysym) {
        if (!tabs.all.includes(tab) || status.draft !== undefined) return false;
        const action = defaultAction(tab.term, event, keysym, tabs.all.length);
        if (!action || flag("no-tabbedex-keys") || tab.term.lookup_keysym(keysym, event.state) !== undefined)
          return false;
        run(action);
        return true;
      },
      on_action: run,
      on_user_command: (command) => command.startsWith("tabbedex:") && run(command.slice("tabbedex:".length)),
      on_osc_seq_perl: (payload) => status.obey(payload),
      on_bell() {
        if (tab.term.option("mapAlert") && tabs.all.includes(tab)) tabs.select(tab);
        status.ring();
      },
    };
  }

  return containerHandlers(self, tabs, bar, () => open());
});
