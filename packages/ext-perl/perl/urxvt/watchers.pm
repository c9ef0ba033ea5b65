# Each kind of watcher has three methods for the loop: _prepare adds to its select() and returns how long that may
# wait, _due says whether the event has come, and _fire handles it.
package urxvt::watcher;
use strict;

my $last_id;

sub new {
    my $watcher = bless { _id => ++$last_id, _owner => $urxvt::link::MEMBER }, $_[0];
    Scalar::Util::weaken($watcher->{_owner}) if $watcher->{_owner};
    return $watcher;
}

sub cb { $_[0]{_cb} = $_[1]; $_[0] }
sub start { urxvt::loop::start($_[0]); $_[0] }
sub stop { urxvt::loop::stop($_[0]); $_[0] }
sub DESTROY { urxvt::loop::stop($_[0]) }

sub _call {
    my $callback = $_[0]{_cb} or return;
    $callback->(@_);
}

package urxvt::timer;
our @ISA = "urxvt::watcher";

sub new { $_[0]->SUPER::new->start(urxvt::NOW()) }
sub at { $_[0]{_at} }
sub interval { $_[0]{_interval} = $_[1]; $_[0] }

sub set {
    my ($timer, $at, $interval) = @_;
    $timer->{_at} = $at if defined $at;
    $timer->{_interval} = $interval if defined $interval;
    return $timer;
}

sub start { shift->set(@_)->SUPER::start }
sub after { $_[0]->start(urxvt::NOW() + $_[1], $_[2]) }

sub _prepare { $_[0]{_at} > urxvt::NOW() ? $_[0]{_at} - urxvt::NOW() : 0 }
sub _due { !($_[0]{_at} > urxvt::NOW()) }

sub _fire {
    my ($timer) = @_;
    my $interval = $timer->{_interval};
    # Ticks that were missed are skipped, and the phase is kept.
    if ($interval > 0) { $timer->{_at} = urxvt::NOW() + $interval - POSIX::fmod(urxvt::NOW() - $timer->{_at}, $interval) }
    else               { $timer->stop }
    $timer->_call;
}

package urxvt::iow;
our @ISA = "urxvt::watcher";

sub fd { $_[0]{_fd} = $_[1]; $_[0] }
sub events { $_[0]{_events} = $_[1]; $_[0] }

sub _prepare {
    my ($watcher, $read, $write) = @_;
    my $fd = $watcher->{_fd} // -1;
    return if $fd < 0;
    vec($$read, $fd, 1) = 1 if $watcher->{_events} & urxvt::EV_READ();
    vec($$write, $fd, 1) = 1 if $watcher->{_events} & urxvt::EV_WRITE();
    return;
}

sub _due {
    my ($watcher) = @_;
    my ($read, $write) = ("", "");
    $watcher->_prepare(\$read, \$write);
    my $ready = select $read, $write, undef, 0;
    # A descriptor that was closed under its watcher would make every select() fail.
    $watcher->stop if $ready < 0 && $! == Errno::EBADF();
    return $watcher->{_ready} = $ready > 0 &&
        (vec($read, $watcher->{_fd}, 1) * urxvt::EV_READ() | vec($write, $watcher->{_fd}, 1) * urxvt::EV_WRITE());
}

sub _fire { $_[0]->_call($_[0]{_ready}) }

package urxvt::iw;
our @ISA = "urxvt::watcher";

sub _prepare { 0 }
sub _due { 1 }
sub _fire { $_[0]->_call }

package urxvt::pw;
our @ISA = "urxvt::watcher";

my $POLL_SECONDS = 0.05;
my @collected;    # The pids and statuses of the latest children, for a watcher that comes too late

sub rpid { $_[0]{_ended} // $_[0]{_pid} }
sub rstatus { $_[0]{_status} }

# Pid 0 stands for any child.
sub start {
    my ($watcher, $pid) = @_;
    @$watcher{qw(_pid _status _ended _reporter)} = $pid;
    local $?;
    my $ended = $pid > 0 && CORE::waitpid $pid, POSIX::WNOHANG;
    my ($late) = grep $ended < 0 && $_->[0] == $pid && !-e "/proc/$pid", @collected;
    if    ($ended > 0) { $watcher->{_status} = $? }
    elsif ($late)      { $watcher->{_status} = $late->[1] }
    elsif ($ended < 0 && urxvt::link::member_id()) {
        # Not Perl's own child, so one from exec_async.
        Scalar::Util::weaken($watcher->{_reporter} = $urxvt::link::MEMBER);
        Scalar::Util::weaken(my $weak = $watcher);
        my $report = sub { $weak->{_status} = $_[0] if $weak && $weak->{_pid} == $pid; () };
        urxvt::link::ask("watch_process", urxvt::link::member_id(), $pid, urxvt::link::lend($report));
    }
    return $watcher->SUPER::start;
}

# As in urxvt, every child is collected between calls, watched or not.
sub _reap {
    local ($?, $!);
    while ((my $pid = waitpid -1, POSIX::WNOHANG) > 0) {
        shift @collected if push(@collected, [ $pid, $? ]) > 100;
        for my $watcher (grep $_->isa(__PACKAGE__) && !defined $_->{_status}, urxvt::loop::watchers()) {
            @$watcher{qw(_ended _status)} = ($pid, $?) if $watcher->{_pid} == $pid || !$watcher->{_pid};
        }
    }
}

sub _is_reported { $_[0]{_reporter} && $_[0]{_reporter}{_id} }
sub _prepare { defined $_[0]{_status} ? 0 : $_[0]->_is_reported ? () : $POLL_SECONDS }

sub _due {
    my ($watcher) = @_;
    # The status is lost if the script has waited for the child itself, or the terminal that started it has closed.
    $watcher->{_status} //= 0 if $watcher->{_pid} > 0 && !$watcher->_is_reported && !-e "/proc/$watcher->{_pid}";
    return defined $watcher->{_status};
}

sub _fire { $_[0]->stop->_call($_[0]{_status}) }

1;
