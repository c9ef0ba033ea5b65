# Signals to the terminal, which scripts expect to get, and the terminal's own signal that ends a hook.
package urxvt::signals;
use strict;

my $EXIT = "exit, since the terminal is closing\n";

# Whether a signal is in one of the sets that /proc shows, however Perl or a module has put it there.
sub is_in {
    my ($set, $number) = @_;
    open my $status, "<", "/proc/self/status" or return 0;
    local ($/, $_) = "\n";
    my ($digits) = map /^Sig$set:\s*(\w+)/, <$status>;
    return vec pack("h*", scalar reverse $digits), $number - 1, 1;
}

# It is raised inside a call, so a handler runs at once and may use the terminal.
$urxvt::link::SERVICE{signal} = sub {
    my ($number) = @_;
    eval { CORE::kill($number, $urxvt::link::REAL_PID); 1 } or $@ eq $EXIT or warn $@;
    return;
};

# A script that signals $$ expects its handler to have run by the next statement.
*CORE::GLOBAL::kill = sub (@) {
    my ($signal, @pids) = @_;
    my $number = $signal =~ /^\d+\z/ ? $signal : eval { POSIX->can("SIG" . $signal =~ s/^SIG//r)->() };
    my $is_ours = $number > 0 && $number < 32 && urxvt::link::is_main() && grep($_ == $$, @pids) && is_in(Cgt => $number);
    return CORE::kill($signal, map $is_ours && $_ == $$ ? $urxvt::link::REAL_PID : $_, @pids);
};

# An exit from the handler of a signal that asks for it does close the terminal. A signal is blocked in its handler.
sub close_if_asked {
    my ($number) = grep is_in(Blk => $_), POSIX::SIGTERM, POSIX::SIGINT or return;
    urxvt::link::post("close_by_signal", $number);
    die $EXIT;
}

# A handler, not "IGNORE", so that the programs which scripts start get the usual behaviour.
$SIG{PIPE} = sub { };

# The terminal never writes to this socket, so SIGIO means that it has gone. That ends a hook that spins, too.
$SIG{IO} = sub {
    vec(my $closed, fileno $urxvt::link::MAIL, 1) = 1;
    CORE::exit if ${^GLOBAL_PHASE} eq "RUN" && $urxvt::link::DEPTH && select($closed, undef, undef, 0) > 0;
};
fcntl $urxvt::link::MAIL, Fcntl::F_SETOWN, 0 + $$;
fcntl $urxvt::link::MAIL, Fcntl::F_SETFL, Fcntl::O_ASYNC;

$SIG{URG} = sub {
    return unless $urxvt::link::DEPTH && urxvt::link::is_main();
    $urxvt::link::INTERRUPTED //=
        { depth => $urxvt::link::DEPTH, member => urxvt::link::member_id(), watcher => $urxvt::loop::FIRING };
    unwind();
};

# Dies, and has the signal come again, so that no eval can go on with the call. Destructors still run.
sub unwind {
    return if $urxvt::link::BUSY || $urxvt::link::INTERRUPTED->{depth} != $urxvt::link::DEPTH;
    return if grep +((caller $_)[3] // "") =~ /::DESTROY\z/, 1 .. 12;
    # The signal is blocked while its handler runs, so it comes once the die has left that.
    CORE::kill("URG", $urxvt::link::REAL_PID);
    die "interrupted\n";
}

# Called when the interrupted call has ended. Returns the number of the extension that was running.
sub recover {
    my ($member, $watcher) = @$urxvt::link::INTERRUPTED{qw(member watcher)};
    undef $urxvt::link::INTERRUPTED;
    $watcher->stop if $watcher;
    # What an interrupted system() leaves behind.
    POSIX::sigprocmask(POSIX::SIG_UNBLOCK, POSIX::SigSet->new(POSIX::SIGCHLD));
    $SIG{$_} = $SIG{$_} eq "IGNORE" ? "DEFAULT" : $SIG{$_} for qw(INT QUIT);
    return $member;
}

1;
