import { RS_Uline } from "@urxvt-ts/api";
import { expect, test } from "vitest";
import { onF2, withScript } from "./script.ts";

async function resultOf(expression, output = "") {
  const t = await withScript(onF2(`$self->tt_write($self->locale_encode(join "|", ${expression}))`), { cols: 10 });
  t.output(output);
  t.press("F2");
  expect(t.warnings).toEqual([]);
  return t.sent();
}

test.each([
  ["$self->nrow, $self->{term}->ncol, $urxvt::TERM->ncol", "", "24|10|10"],
  ["$self->screen_cur", "\r\nab", "1|2"],
  ["urxvt::ControlMask, $urxvt::RESCLASS, $urxvt::HOOKTYPE{INIT} >= 0", "", "4|URxvt|1"],
  ['map sprintf("%x", ord), split //, $self->line(0)->t', "a😀日b", "61|1f600|ffff|65e5|ffff|62"],
  ["$self->special_decode($self->line(1)->t)", "q\u0301😀1234567890", "q\u0301😀1234567890"],
  ["map $_->beg . $_->end . $_->l . join(',', $_->coord_of(12)), $self->line(1)", "0123456789abc", "01131,2"],
  ["urxvt::GET_BASEFG $self->ROW_r(0)->[0]", "\x1b[31mx", "3"],
  ["urxvt::GET_CUSTOM urxvt::SET_CUSTOM urxvt::DEFAULT_RSTYLE, 9", "", "9"],
  ["$self->option($urxvt::OPTION{visualBell}, 1), $self->option($urxvt::OPTION{visualBell})", "", "|1"],
  ['scalar(() = $self->resource("title")), scalar(() = $self->ROW_t(99))', "", "1|0"],
  ["defined $self->x_resource('unset') ? 'set' : 'unset'", "", "unset"],
])("%s", async (expression, output, expected) => {
  expect(await resultOf(expression, output)).toBe(expected);
});

test("a true result consumes, and calls nest in both directions", async () => {
  const t = await withScript(`
    sub on_add_lines { $_[0]->scr_add_lines(uc $_[1]); 1 }
    sub on_key_press { $_[0]->cmd_parse("key $_[3]"); 1 }`);
  t.type("é");
  expect([t.screen(), t.sent()]).toEqual([["KEY É"], ""]);
});

test("enable, disable and on decide which hooks run", async () => {
  const t = await withScript(`
    sub on_user_command { my ($self) = @_;
      $self->enable(bell => sub { $self->tt_write("e"); $self->disable("bell"); () });
      $self->{guard} = $self->on(bell => sub { $self->tt_write("o"); delete $self->{guard} if $self->{rung}++; () });
      () }`);
  t.press("F2");
  t.output("\x07\x07\x07");
  expect([t.sent(), t.terminal.hooks.has("bell")]).toEqual(["eoo", false]);
});

test("line_update marks cells, and keeps their exact colours", async () => {
  const t = await withScript(`
    sub on_line_update { my ($self, $row) = @_;
      my $line = $self->line($row);
      my ($text, $rends) = ($line->t, $line->r);
      while ($text =~ /\\d+/g) { $_ |= urxvt::RS_Uline for @$rends[$-[0] .. $+[0] - 1] }
      $line->r($rends); () }`);
  t.output("😀 12\r\n\x1b[38;2;1;2;3m日 345");
  expect([t.marked(RS_Uline), t.window.frame.rows[1].foreground[3] & 0xffffff]).toEqual([["12", "345"], 0x010203]);
});

test("a 24-bit colour reads as the nearest of the palette, and only a changed one is lost", async () => {
  const t = await withScript(
    onF2(`my $rends = $self->ROW_r(0);
      $self->tt_write(urxvt::GET_BASEFG $rends->[0]);
      $rends->[0] = urxvt::SET_BGCOLOR $rends->[0], 3;
      $rends->[1] = urxvt::SET_FGCOLOR $rends->[1], urxvt::TRUE_COLOR | 0x040506;
      $self->ROW_r(0, $rends); $self->want_refresh`),
  );
  t.output("\x1b[38;2;250;1;2mab");
  t.press("F2");
  const { foreground, background } = t.window.frame.rows[0];
  expect([t.sent(), foreground[0] & 0xffffff, background[0], foreground[1] & 0xffffff]).toEqual([
    "198",
    0xfa0102,
    3,
    0x040506,
  ]);
});

test("RS_Sel draws cells as selected", async () => {
  const t = await withScript(onF2("$self->scr_xor_span(0, 1, 0, 3, urxvt::RS_Sel); $self->want_refresh"));
  t.output("abcd");
  t.press("F2");
  expect(t.marked("selected")).toEqual(["bc"]);
});

test("on_init may call what needs a window: it happens once there is one", async () => {
  const t = await withScript('sub on_init { $_[0]->cmd_parse($_[0]->nrow . " " . $_[0]->parent); () }');
  expect([t.screen(), t.warnings]).toEqual([["24 0"], []]);
});

test("a script can attach another, and raise its hooks", async () => {
  const t = await withScript(
    onF2('$self->autoload_extension("guest"); urxvt::invoke($TERM, urxvt::HOOK_ACTION, guest => "asked")'),
    { files: { ".urxvt/ext/guest": 'sub on_action { $_[0]->tt_write($_[1]) } sub on_bell { $_[0]->tt_write("!") }' } },
  );
  t.press("F2");
  t.output("\x07");
  expect([t.sent(), t.warnings]).toEqual(["asked!", []]);
});

test.each(["notify.pl", "deprecated/url-select"])("a script may be named %s", async (name) => {
  const files = { [`.urxvt/ext/${name}`]: onF2("$self->tt_write($_[1])") };
  const t = await withScript("", { files, resources: { "perl-ext-common": name } });
  t.press("F2");
  expect([t.sent(), t.warnings]).toEqual(["go", []]);
});

test("an overlay ends with its last reference", async () => {
  const t = await withScript(onF2('delete $self->{box} or $self->{box} = $self->overlay_simple(0, 0, "grüß")'));
  t.press("F2");
  expect(t.overlays()).toEqual(["grüß"]);
  t.press("F2");
  expect(t.overlays()).toEqual([]);
});

test("timers, descriptors and children are watched, until they are dropped", async () => {
  const t = await withScript(
    onF2(`
      urxvt::timer->new->after(0)->cb(sub { $self->scr_add_lines("dropped") });
      $self->{timer} = urxvt::timer->new->after(0.01)->cb(sub {
        my $pid = open my $pipe, "-|", "echo piped; exit 3";
        $self->{iow} = urxvt::iow->new->fd(fileno $pipe)->events(urxvt::EV_READ)->start->cb(sub {
          sysread $pipe, my $text, 5; $_[0]->stop;
          $self->{own} = urxvt::pw->new->start($pid)->cb(sub {
            $self->scr_add_lines("$text " . ($_[1] >> 8));
            $self->{foreign} = urxvt::pw->new->start($self->exec_async("exit 4"))
              ->cb(sub { $self->scr_add_lines(" " . ($_[1] >> 8) . ".") });
          });
        });
      })`),
    { realCommands: true },
  );
  t.press("F2");
  await t.until(() => t.screen()[0]?.endsWith("."));
  expect(t.screen()).toEqual(["piped 3 4."]);
});

test("META lines declare resources, which load the script", async () => {
  const source = `#:META:RESOURCE:%.word:string:a word\nsub on_start { $_[0]->scr_add_lines($_[0]->x_resource("%.word")); () }`;
  const t = await withScript(source, { resources: { "perl-ext-common": "perl" }, args: ["-script-word", "hello"] });
  expect(t.screen()).toEqual(["hello"]);
});

test("perl-eval may be Perl", async () => {
  const t = await withScript("", { resources: { "perl-eval": '$urxvt::TERM->resource(title => "from " . "perl")' } });
  expect(t.term.title()).toBe("from perl");
});

test("scripts and JavaScript extensions see each other's menu entries", async () => {
  const native = (self) => void self.selection_popup_hook.push(() => ["twice", (text) => text + text]);
  const t = await withScript(
    `sub on_start { push @{ $_[0]{term}{selection_popup_hook} }, sub { ("upper $_" => sub { $_ = uc }) }; () }
     sub on_button_press { my ($self, $event) = @_;
       my $popup = $self->popup($event);
       for my $hook (@{ $self->{term}{selection_popup_hook} }) {
         local $_ = "ab";
         my ($label, $edit) = $hook->($popup);
         $popup->add_button($label => sub { local $_ = "ab"; $edit->(); $self->tt_write($_) });
       }
       $popup->show; 1 }`,
    { extensions: { native } },
  );
  for (const label of ["twice", "upper ab"]) {
    t.mouseDown(3, 20);
    t.choose(label);
  }
  expect([t.sent(), t.warnings]).toEqual(["ababAB", []]);
});

test.each([
  ["does not compile", "\nsub broken {", /extension script: .*script line 2/s],
  ["dies in a hook", `\n\n${onF2('die "oops"')}`, /extension script: .*oops at .*script line 3/],
  ["misuses the API", `\n${onF2('$self->resource("nonsense")')}`, /no resource "nonsense".* at .*script line 2/],
])("a script that %s costs a warning with its name and line", async (_, source, warning) => {
  const t = await withScript(source);
  t.press("F2", "a");
  expect(t.warnings).toEqual([expect.stringMatching(warning)]);
  expect(t.sent()).toBe("a");
});

test("a reload runs the file as it is now", async () => {
  const t = await withScript(onF2('$self->tt_write("old")'), { resources: { "keysym.F5": "extensions:reload" } });
  t.writeFile(".urxvt/ext/script", onF2('$self->tt_write("new")'));
  t.press("F2", "F5", "F2");
  expect([t.sent(), t.warnings]).toEqual(["oldnew", []]);
});
