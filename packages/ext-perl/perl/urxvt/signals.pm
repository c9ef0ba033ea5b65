# Signals to the terminal, which scripts expect to get, and the terminal's own signal that ends a hook.
package urxvt::signals;
use strict;

# A bit for each signal that a script handles or blocks, in any of the ways that Perl and its modules have.
sub wanted {
    open my $status, "<", "/proc/self/status" or return 0;
    local ($/, $_) = "\n";
    my ($blocked, $caught) = map /^Sig(?:Blk|Cgt):\s*\w*(\w{8})$/ ? hex $1 : (), <$status>;
    return $blocked | $caught;
}

sub is_wanted { wanted() & 1 << $_[0] - 1 }

$urxvt::link::SERVICE{wanted_signals} = \&wanted;

# It is raised inside a call, so a handler runs at once and may use the terminal.
$urxvt::link::SERVICE{signal} = sub {
    my ($number) = @_;
    eval { CORE::kill($number, $urxvt::link::REAL_PID) if is_wanted($number); 1 } or warn $@;
    return;
};

# A child that a hook waits for may signal $$, and the terminal cannot pass that on while it waits too.
*CORE::GLOBAL::kill = sub (@) {
    my ($signal, @pids) = @_;
    my $number = $signal =~ /^\d+\z/ ? $signal : eval { POSIX->can("SIG" . $signal =~ s/^SIG//r)->() };
    my $is_ours = $number > 0 && $number < 32 && grep($_ == $urxvt::link::PID, @pids) && is_wanted($number);
    return CORE::kill($signal, map $is_ours && $_ == $urxvt::link::PID ? $urxvt::link::REAL_PID : $_, @pids);
};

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
