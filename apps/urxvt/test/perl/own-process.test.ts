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
