import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { onF2, withScript } from "./script.ts";

test("$$ is the terminal's process, of which Perl is no child", async () => {
  const t = await withScript(onF2('$self->tt_write(join " ", $$, readlink("/proc/self"), `echo \\$PPID`)'));
  t.press("F2");
  const [claimed, linked, real] = t.sent().trim().split(" ");
  const parent = execFileSync("ps", ["-o", "ppid=", real], { encoding: "utf8" });
  expect([Number(claimed), Number(linked), Number(parent) === process.pid]).toEqual([process.pid, process.pid, false]);
});

test.each([
  ["a handler that is set late", '$SIG{USR2} = sub { $self->tt_write("got $_[0]") }', "got USR2"],
  [
    "sigaction",
    "POSIX::sigaction(POSIX::SIGUSR2, POSIX::SigAction->new(sub { $self->{got} = 1 })); poll($self, sub { $self->{got} })",
    "seen",
  ],
  [
    "a blocked signal",
    `POSIX::sigprocmask(POSIX::SIG_BLOCK, POSIX::SigSet->new(POSIX::SIGUSR2));
     poll($self, sub { POSIX::sigpending(my $set = POSIX::SigSet->new); $set->ismember(POSIX::SIGUSR2) })`,
    "seen",
  ],
])("a signal to the terminal reaches %s", async (_, prepare, expected) => {
  const t = await withScript(`${onF2(`${prepare}; system "kill -USR2 $$"`)}
    sub poll { my ($self, $done) = @_;
      $self->{poll} = urxvt::timer->new->interval(0.01)->cb(sub { $done->() and $_[0]->stop, $self->tt_write("seen") }) }`);
  t.press("F2");
  await expect.poll(() => t.sent()).toBe(expected);
  expect(t.warnings).toEqual([]);
});

test("a signal that would end the terminal reaches a script that handles it", async () => {
  const t = await withScript("sub on_start { my ($self) = @_; $SIG{QUIT} = sub { $self->tt_write(@_) }; () }");
  process.kill(process.pid, "SIGQUIT");
  await expect.poll(() => t.sent()).toBe("QUIT");
});

test.each([
  ["sleep", "local $SIG{USR2} = sub { $got = 1 }; send_later(); sleep 60"],
  ["select", "local $SIG{USR2} = sub { $got = 1 }; send_later(); select undef, undef, undef, 60"],
  ["a read", "local $SIG{USR2} = sub { $got = 1 }; pipe my $in, my $out; send_later(); sysread $in, my $byte, 1"],
  ["sigsuspend", `local $SIG{USR2} = sub { $got = 1 }; block(); send_later(); POSIX::sigsuspend(POSIX::SigSet->new)`],
  [
    "sigpending",
    `block(); send_later(); my $set = POSIX::SigSet->new;
     select(undef, undef, undef, 0.01), POSIX::sigpending($set) until $got = $set->ismember(POSIX::SIGUSR2)`,
  ],
  ["a loop of calls", "local $SIG{USR2} = sub { $got = 1 }; send_later(); $self->top_row, 1 until $got"],
])("a signal from outside reaches a hook that waits in %s", async (_, code) => {
  const t = await withScript(`${onF2(`my $got; ${code}; $self->tt_write($got)`)}
    sub send_later { system "(sleep 0.05; kill -USR2 $$) &" }
    sub block { POSIX::sigprocmask(POSIX::SIG_BLOCK, POSIX::SigSet->new(POSIX::SIGUSR2)) }`);
  t.press("F2");
  expect([t.sent(), t.warnings]).toEqual(["1", []]);
});

test("getppid is the terminal's parent", async () => {
  const t = await withScript(onF2("$self->tt_write(getppid)"));
  t.press("F2");
  expect(t.sent()).toBe(String(process.ppid));
});

test("a real-time signal reaches a handler that is set late", async () => {
  const t = await withScript(onF2('$SIG{RTMIN} = sub { $self->tt_write(@_) }; system "kill -34 $$"'));
  t.press("F2");
  await expect.poll(() => t.sent()).toBe("RTMIN");
});

test("exec_async flushes the script's files first", async () => {
  const t = await withScript(
    onF2(`my $home = $self->env->{HOME}; open $self->{file}, ">", "$home/file"; print { $self->{file} } "text";
      $self->exec_async("true"); $self->tt_write(-s "$home/file")`),
  );
  t.press("F2");
  expect([t.sent(), t.warnings]).toEqual(["4", []]);
});

test("a command from exec_async starts where the script has gone, and can be waited for", async () => {
  const t = await withScript(
    onF2(`chdir "/usr"; my $file = $self->env->{HOME} . "/file";
      waitpid $self->exec_async("sleep 0.1; pwd >$file; exit 3"), 0; $self->tt_write(($? >> 8) . \`cat $file\`)`),
    { realCommands: true },
  );
  t.press("F2");
  expect([t.sent(), t.warnings]).toEqual(["3/usr\n", []]);
});

test("a chdir in on_init decides where the shell starts", async () => {
  const t = await withScript('sub on_init { chdir "/usr"; () }');
  expect(t.term.start_directory).toBe("/usr");
});

test("a hook can wait for a signal from its child", async () => {
  const t = await withScript(
    onF2(`my ($parent, $got) = $$; local $SIG{USR1} = sub { $got = 1 };
      fork or kill(USR1 => $parent), exit; sleep 1 until $got; $self->tt_write("woken")`),
  );
  t.press("F2");
  expect(t.sent()).toBe("woken");
});

test.each([
  ["an alarm between calls", "$SIG{ALRM} = sub { $self->tt_write($self->ncol) }; Time::HiRes::alarm(0.1)"],
  ["a thread", "require threads; threads->create(sub { $self->tt_write(80) })->detach"],
  [
    "a watcher of any child",
    "fork or exit 80; $self->{pw} = urxvt::pw->new->start(0)->cb(sub { $self->tt_write($_[1] >> 8) })",
  ],
])("%s can use the terminal", async (_, code) => {
  const t = await withScript(onF2(code));
  t.press("F2");
  await expect.poll(() => t.sent()).toBe("80");
  expect(t.warnings).toEqual([]);
});

test.each(["~0", "9**9**9", "1e300", "urxvt::NOW + 1e9"])("a timer for %s just waits", async (when) => {
  const t = await withScript(`our $never = urxvt::timer->new->start(${when}, ~0)->cb(sub { die });
    ${onF2('$self->{soon} = urxvt::timer->new->after(0.01)->cb(sub { $self->tt_write("soon") })')}`);
  t.press("F2");
  await expect.poll(() => t.sent()).toBe("soon");
  expect(t.warnings).toEqual([]);
});

test("a watcher outlives the terminal in whose hook it was made", async () => {
  const t = await withScript(`our ($first, $later);
    sub on_start { $first ? $_[0]->destroy : ($first = $_[0]); () }
    sub on_destroy { $later = urxvt::timer->new->after(0.01)->cb(sub { $first->tt_write("later") }) if $_[0] != $first; () }`);
  t.openAnother("--perl-ext-common", "script");
  await expect.poll(() => t.sent()).toBe("later");
});
