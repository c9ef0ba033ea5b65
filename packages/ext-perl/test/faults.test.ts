import { describe, expect, test } from "vitest";
import { onF2, withScript } from "./script.ts";

const SLOW = { timeout: 60_000 };
const bystander = {
  files: {
    ".urxvt/ext/other": `sub on_child_start { $_[0]{pid} = $_[1]; () }
      sub on_start { $_[0]{rung} = 0; () }
      sub on_bell { $_[0]->tt_write("ring" . ++$_[0]{rung}); () }`,
  },
  resources: { "perl-ext-common": "other,script" },
};
const holding = (fault) => onF2(`$self->{box} = $self->overlay(0, 0, 1, 1); $self->pty_ev_events(0); ${fault}`);

describe("a script that spins", SLOW, () => {
  test.each([
    ["in a loop that catches", "while (1) { eval { 1 while 1 } }"],
    ["in a pattern", '("a" x 60 . "!") =~ /^(?:(a+)+\\1?)+$/'],
    ["through the API", "1 while eval { $self->nrow } || 1"],
  ])("%s is turned off in its terminal; other scripts and terminals keep their state", async (_, fault) => {
    const t = await withScript(`${holding(fault)} sub on_start { $_[0]->scr_add_lines("up"); () }`, bystander);
    const another = t.openAnother("--perl-ext-common", "script");
    t.output("\x07");
    t.press("F2");
    t.output("\x07");
    expect([t.sent(), t.overlays(), t.terminal.hooks.has("user_command")]).toEqual(["ring1ring2", [], false]);
    expect(t.warnings).toEqual(["extension script: on_user_command takes too long; the extension is turned off"]);
    expect(another.terminal.hooks.has("user_command")).toBe(true);
  });

  test("in a timer does so only once", async () => {
    const t = await withScript("our $timer = urxvt::timer->new->interval(0.01)->cb(sub { 1 while 1 })", bystander);
    await expect.poll(() => t.warnings, SLOW).toEqual([expect.stringMatching(/^extension script: .*turned off/)]);
    t.output("\x07");
    expect(t.sent()).toBe("ring1");
  });

  test("does not get the blame for a JavaScript hook that it raises", async () => {
    const stuck = () => ({
      on_tt_write() {
        for (;;);
      },
    });
    const t = await withScript(onF2('$self->tt_write("a"); $self->tt_write("b")'), {
      extensions: { stuck },
      timeLimit: 300,
    });
    t.press("F2");
    expect([t.sent(), t.warnings]).toEqual(["ab", [expect.stringMatching(/^extension stuck: on_tt_write takes/)]]);
  });
});

test("a hook may wait for longer than any limit", SLOW, async () => {
  const t = await withScript(onF2('system "sleep", 1.5; $self->tt_write("answered")'), { timeLimit: 300 });
  t.press("F2");
  expect([t.sent(), t.overlays(), t.warnings]).toEqual(["answered", [], []]);
});

test("exit costs a warning, but ends a forked child", async () => {
  const t = await withScript(onF2("fork or exit 3; wait; $self->tt_write($? >> 8); exit"), bystander);
  t.press("F2");
  t.output("\x07");
  expect([t.sent(), t.warnings]).toEqual(["3ring1", [expect.stringMatching(/exit would end .* line 1/)]]);
});

test("a script that ends Perl is turned off, and the others start again", async () => {
  const t = await withScript(holding("POSIX::_exit(1)"), bystander);
  t.output("\x07");
  t.press("F2");
  await t.until(() => t.terminal.hooks.has("bell"));
  t.output("\x07");
  expect([t.sent(), t.overlays(), t.terminal.hooks.has("user_command")]).toEqual(["ring1ring1", [], false]);
  expect(t.warnings).toEqual([
    "extension script: Perl ended; the extension is turned off",
    "Perl ended; its other scripts start again",
  ]);
});

test("a Perl that keeps ending is given up", SLOW, async () => {
  const t = await withScript("sub on_start { Time::HiRes::alarm(0.2); () }");
  await expect.poll(() => t.warnings.at(-1), SLOW).toBe("extension script: Perl ended; the extension is turned off");
});

test("a script that does not compile gives way to the package of its name", async () => {
  const urxvt = { api: 1, main: "index.cjs" };
  const t = await withScript("use No::Such::Module;", {
    files: {
      ".urxvt/node_modules/urxvt-ext-script/package.json": JSON.stringify({ name: "urxvt-ext-script", urxvt }),
      ".urxvt/node_modules/urxvt-ext-script/index.cjs":
        'module.exports = (self) => ({ on_start: () => self.tt_write("ours") });',
    },
  });
  expect(t.sent()).toBe("ours");
  expect(t.warnings).toEqual([
    expect.stringMatching(/^extension script: not loaded: Can't locate No/),
    expect.stringMatching(/^extension script: using the package urxvt-ext-script instead of .*ext\/script$/),
  ]);
});
