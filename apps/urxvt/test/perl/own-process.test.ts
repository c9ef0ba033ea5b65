import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

// What scripts do because, in urxvt, they run in the terminal's own process.

async function withScript(name, source, options = {}) {
  const rig = await testRig();
  rig.write(`.urxvt/ext/${name}`, source);
  return { rig, term: await rig.open({ flags: ["-pe", name], ...options }) };
}

test("pty_fd is the master, which knows the foreground process group", async () => {
  const { rig, term } = await withScript(
    "group",
    `use POSIX ();
     sub on_child_start { $_[0]{child} = $_[1]; () }
     sub on_key_press { $_[0]->tt_write(POSIX::tcgetpgrp($_[0]->pty_fd) == $_[0]{child} ? "y" : "n"); 1 }`,
  );
  await rig.key("a", "a");
  await expect.poll(() => term.sent()).toBe("yy");
});

test("a signal to the terminal reaches a script's handler", async () => {
  const { term } = await withScript(
    "hup",
    `sub on_start { my ($self) = @_; $SIG{HUP} = sub { $self->tt_write("got $_[0]") }; () }`,
  );
  term.program.process.kill("SIGHUP");
  await expect.poll(() => term.sent()).toBe("got HUP");
});

test.each(["TERM", "INT"])("a script that handles %s keeps the terminal open", async (signal) => {
  const { term } = await withScript(
    "handler",
    `sub on_start { my ($self) = @_; $SIG{${signal}} = sub { $self->tt_write("got") }; () }`,
  );
  for (const expected of ["got", "gotgot"]) {
    term.program.process.kill(`SIG${signal}`);
    await expect.poll(() => term.sent()).toBe(expected);
  }
});

test.each([
  ["has no handler", ""],
  ["exits from its handler", "$SIG{TERM} = sub { exit }"],
  ["ends Perl from its handler", "$SIG{TERM} = sub { POSIX::_exit(0) }"],
  ["raises it again", '$SIG{TERM} = sub { $SIG{TERM} = "DEFAULT"; kill TERM => $$ }'],
  ["waits for ever", 'sub on_key_press { $_[0]->tt_write("w"); system "kill $$"; sleep 1 while 1 }'],
])("TERM closes a terminal whose script %s", async (_, source) => {
  const { rig, term } = await withScript("closing", source);
  if (source.includes("on_key_press")) await rig.key("a");
  else term.program.process.kill("SIGTERM");
  await expect.poll(() => term.program.process.signalCode).toBe("SIGTERM");
});

test("on_resize_all_windows already sees the new size", async () => {
  const { rig, term } = await withScript(
    "size",
    `sub on_key_press { $_[0]->ncol; $_[0]->cmd_parse("\\e[8;10;40t"); $_[0]->tt_write(" " . $_[0]->ncol); 1 }
     sub on_resize_all_windows { $_[0]->tt_write($_[0]->ncol . "x" . $_[0]->nrow); () }`,
  );
  await rig.key("a");
  await expect.poll(() => term.sent()).toBe("40x10 40");
});

test("a property that changes after the list was taken reads as changed", async () => {
  const { rig, term } = await withScript(
    "properties",
    `sub on_key_press {
       my ($self) = @_;
       my ($window, $title) = ($self->parent, $self->XInternAtom("WM_NAME"));
       for my $change (sub { $self->cmd_parse("\\e]2;a\\a") }, sub {}, sub { $self->XChangeProperty($window, $title, 31, 8, "b") }) {
         grep $_ == $title, $self->XListProperties($window) or die;
         $change->();
         $self->tt_write(($self->XGetWindowProperty($window, $title))[2]);
       }
       1
     }`,
  );
  await rig.key("a");
  await expect.poll(() => term.sent()).toBe("aab");
});

test("a script that lends itself to a tab is there once, and hears of its lines while it is hidden", async () => {
  const { term } = await withScript(
    "one-tab",
    `sub on_start {
       my ($self) = @_;
       if (my $root = $self->{term}{root}) {
         $self->start_hidden if $self->can("start_hidden");
         $self->enable(map_notify => sub { $self->XUnmapWindow($self->parent); () });
         $self->enable(unmap_notify => sub { $self->cmd_parse("news"); () });
         $self->enable(line_update => sub { $root->tt_write($self->line($_[1])->t) unless $self->mapped; () });
         return $root->tt_write("tab ");
       }
       push @urxvt::TERM_INIT, sub { $_[0]{root} = $self };
       push @urxvt::TERM_EXT, __PACKAGE__;
       urxvt::term->new($self->env, "urxvt", -pe => "one-tab", -embed => $self->parent, "-pty-fd" => -1);
       ()
     }`,
  );
  await expect.poll(() => term.sent()).toBe("tab news");
  expect(term.stderr).toBe("");
});
