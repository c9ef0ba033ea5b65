# Writes down what a script sees. surface.test.ts runs it here and in urxvt, and compares the two.
use B ();

sub note { open my $out, ">>:utf8", "$ENV{HOME}/surface"; print $out "@_\n"; () }

sub names {
    my ($package) = @_;
    no strict "refs";
    for my $name (sort keys %{"${package}::"}) {
        my $full = "${package}::$name";
        names($full =~ s/::$//r), next if $name =~ /::$/ && $name ne "ext::";
        my $is_constant = defined &$full && B::svref_2object(\&$full)->CvFLAGS & B::CVf_CONST;
        note "$full =>", $is_constant ? &$full() : "sub" if defined &$full;
        note "\$$full => set" if defined $$full && $name ne "AUTOLOAD";
        note "\@$full => set" if @$full;
        note "%$full => set" if %$full;
    }
    # Ours are partly inherited.
    note "${package}::$_ => sub" for grep !defined &{"${package}::$_"} && $package->can($_), qw(new start stop DESTROY);
}

sub answer {
    my ($s, $phase, $codes) = @_;
    for my $code (split /\n/, $codes) {
        my @values = eval $code;
        note "$phase $code =>", $@ ? "dies" : join "|", map { defined ? s/ +$//r =~ s/\n/\\n/gr : "undef" } @values;
    }
}

my $ALWAYS = <<'END';
map "$_=" . $s->resource($_), grep defined $s->resource($_), qw(answerbackstring backspace_key boldFont chdir cutchars delete_key depth embed ext_bwidth fade font geometry iconName imFont int_bwidth italicFont letterSpace lineSpace modifier name perl_eval perl_ext_1 perl_ext_2 perl_lib pty_fd saveLines scrollstyle title)
map $s->resource("color+$_"), 0 .. 20, 257, urxvt::Color_border, urxvt::Color_fade, urxvt::Color_pointer_fg
grep $s->option($OPTION{$_}), sort keys %OPTION
map $s->$_, qw(nrow ncol ext_bwidth lineSpace letterSpace saveLines top_row mapped current_screen locale view_start)
$s->XInternAtom("STRING"), $s->XGetAtomName(31), !!$s->DefaultRootWindow, $s->XInternAtom("NO_SUCH_THING", 1)
$s->XKeysymToKeycode(97), $s->XKeycodeToKeysym(38, 1), $s->XStringToKeysym("Escape"), $s->XKeysymToString(65307)
$s->XStringToKeysym("nonsense"), $s->XKeysymToString(0)
$s->screen_cur
$s->strwidth("日本é\t\n"), $s->locale_encode("é"), $s->locale_decode("\xc3\xa9"), $s->locale_encode(undef)
$s->x_resource("keysym.F5"), $s->x_resource("%"), map $s->x_resource_boolean("%.$_"), qw(on off unset)
$s->bind_action("C-F1", "%:x"), $s->bind_action("nonsense", "%:x"), $s->parse_keysym("C-F2", "perl:y")
$s->want_refresh
scalar(() = urxvt::termlist), $TERM == $s->{term}, $s->{_name}, $s->{_pkg}, $TERM->{_pkg}{ +__PACKAGE__ } == $s
END

my $LATER = <<'END';
map $INC{"$_.pm"} && $_, qw(Carp Exporter Fcntl List/Util POSIX Scalar/Util)
grep eval "\\$_", qw($LIBDIR $NOCHAR $RESCLASS $RESNAME $RXVTNAME $TERM $VERSION @HOOKNAME %HOOKTYPE %OPTION @TERM_EXT @TERM_INIT $path $pkg $source $fh $term)
@HOOKNAME[ 0 .. 49 ]
map $s->$_, qw(int_bwidth total_rows ModLevel3Mask ModMetaMask ModNumLockMask priv_modes cur_charset pty_ev_events)
$s->width / $s->fwidth, $s->height / $s->fheight, $s->pty_fd >= 0, $s->rstyle
map $s->ROW_t($_), 20, 21, 24, -1, -100
map $s->ROW_l($_), 20, 21, 22, 23, 24, -1
map $s->ROW_is_longer($_), 20, 21, 22, 24
map $_ & ~urxvt::RS_fontMask, @{ $s->ROW_r(20) }[ 0, 20 ]
map +($_->beg, $_->end, $_->l, length $_->t, scalar @{ $_->r }), map $s->line($_), 22, 3
map +($_->beg, $_->end, $_->l, $_->t), map $s->line($_), 24, -100
$s->line(21)->coord_of(-1), $s->line(21)->coord_of(-81), $s->line(21)->offset_of(20, 3)
$s->ROW_t(3, "abc", 2), $s->ROW_t(3, "abcdef", 0, 2, 2), $s->ROW_t(3), $s->ROW_l(3)
$s->ROW_t(3, "abc", 79)
$s->ROW_r(3, [ (0) x 81 ])
$s->ROW_r(3, [urxvt::OVERLAY_RSTYLE], 1); $s->ROW_r(3)->[1] & ~urxvt::RS_fontMask
$s->line(4)->t("new text that is long"), $s->ROW_t(4)
my @home = $s->screen_cur; (map { $s->screen_cur(@$_); $s->screen_cur } [ -5, 3 ], [ -500, 3 ], [ 500, -3 ], \@home)
map $s->view_start($_), -3, -300, 5, -2.5, 0
$s->selection_beg(20, 1); $s->selection_end(20, 70); $s->selection_beg, $s->selection_end
$s->selection_beg(1, 0); $s->selection_end(1, 0); $s->selection_beg, $s->selection_end
$s->selection_beg(-500, -2); $s->selection_end(500, 500); $s->selection_beg, $s->selection_end
$s->selection_beg(20, 0); $s->selection_end(21, 3); $s->selection_make(0), $s->selection
$s->selection_beg(5, 1); $s->selection_end(6, 3); $s->selection_make(0, 1), $s->selection
$s->selection("é"); $s->selection, $s->selection("clip", 1), $s->selection(undef, 1), $s->selection_grab(0, 1)
$s->selection_clear(1), $s->selection(undef, 1), $s->selection_clear, $s->selection
map sprintf("%vx", $_), $s->special_encode("a日e\x{301}\t😀"), $s->special_decode("日\x{ffff}a")
$s->pty_ev_events(0), $s->pty_ev_events(1), $s->pty_ev_events
$s->option($OPTION{visualBell}, 1), $s->option($OPTION{visualBell}, 0), $s->option(0), $s->option(undef)
$s->resource(title => "new"), $s->resource("title")
$s->resource("nonsense")
$s->resource("color+9999")
$s->cmd_parse("\e]710;xft:DejaVu Sans Mono:pixelsize=14:x\a"), $s->resource("font")
$s->cmd_parse("\e]11;#123456\a\e]4;1;#654321\a"), map $s->resource("color+$_") =~ s/rgb:|\W//gr, 1, 3
$s->XGetWindowProperty($s->parent, $s->XInternAtom("WM_CLASS")), $s->XGetWindowProperty($s->parent, 1)
$s->XChangeProperty($s->parent, 2, 6, 32, pack "l!*", 1, -2), unpack "l!*", ($s->XGetWindowProperty($s->parent, 2))[2]
unpack("l!", ($s->XGetWindowProperty($s->parent, $s->XInternAtom("_NET_WM_PID")))[2]) == $$
($s->XTranslateCoordinates($s->vt, $s->parent, 3, 4))[ 0, 1 ]
$s->XMapWindow($s->parent), $s->XChangeInput($s->parent, 0), $s->XGrabKey(40, 4), $s->XUngrabKey(40, 4)
$s->grab_button(2, 4), $s->ungrab_button(2, 4), $s->allow_events_async, $s->ungrab, $s->XDeleteProperty($s->parent, 2)
$s->tt_write(""), $s->tt_paste(""), $s->scr_add_lines(""), $s->scr_bell, $s->refresh_check, $s->scr_recolor
$s->exec_async("true") > 0
map +($_->set(0, 0, "x"), $_->hide, $_->show, ref), $s->overlay(0, 0, 3, 1)
map +($_, urxvt::GET_CUSTOM $_), urxvt::SET_CUSTOM urxvt::DEFAULT_RSTYLE, 15
map +($_, urxvt::GET_BASEFG $_, urxvt::GET_BASEBG $_), urxvt::SET_COLOR urxvt::RS_Bold, 200, 7
map ref ? @$_ : $_, urxvt::rend2mask("Bold -Uline fg3 bg:5 what Sel", urxvt::RS_Uline)
$s->scr_xor_span(7, 0, 7, 2, urxvt::RS_Sel); map $_ & urxvt::RS_Sel, @{ $s->ROW_r(7) }[ 0 .. 2 ]
$s->scr_xor_span(8, 1, 9, 1, urxvt::RS_Uline | 3); map $s->ROW_r($_->[0])->[ $_->[1] ] & ~urxvt::RS_fontMask, [ 8, 0 ], [ 8, 1 ], [ 9, 0 ], [ 9, 1 ]
my $timer = urxvt::timer->new; ref $timer->stop, ref $timer->interval(1), ref $timer->cb(sub { })
urxvt::NOW == do { select undef, undef, undef, .01; urxvt::NOW }
$s->enable(nonsense => sub { })
$s->nonsense
!!$s->can("nrow"), !!$s->can("x_resource"), ref $s->{term}
$s->extension_path("probe") =~ s/.*\.urxvt//r, scalar $s->extension_path("none"), urxvt::extension_package($s->extension_path("probe"))
my $ran; urxvt::destroy_hook { $ran++ }; $ran
$s->resource(name => "URxvt.probe"), $s->x_resource("on"), $s->resource(name => "urxvt")
fork || urxvt::_exit($$ == getppid); wait; $?
END

sub on_init { answer $_[0], "init", $ALWAYS; () }

sub on_action {
    names "urxvt";
    answer $_[0], "later", $ALWAYS . $LATER;
    note "end => end";
}
