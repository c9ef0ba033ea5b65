# Between calls, Perl waits for its watchers too. When one is due it wakes the terminal, which calls back to fire it:
# the terminal is always the one that starts a conversation.
package urxvt::loop;
use strict;
use List::Util ();
use Scalar::Util ();
use urxvt::watchers;

my %active;    # Weak, so that a watcher ends with the script's last reference
my $waking;
our $FIRING;

sub start {
    my ($watcher) = @_;
    Scalar::Util::weaken($active{ $watcher->{_id} } = $watcher);
}

sub stop { delete $active{ $_[0]{_id} } }
sub is_active { exists $active{ $_[0]{_id} } }

sub watchers { grep defined, @active{ sort { $a <=> $b } keys %active } }

sub stop_watchers_of {
    my ($member) = @_;
    stop($_) for grep $_->{_owner} == $member, watchers();
}

sub due_watchers { grep $_->_due, watchers() }

sub wake { urxvt::link::post("wake"); $waking = 1 }

sub serve_next {
    urxvt::term::_close_loose_masters();
    urxvt::process::forget_started();
    my $socket = fileno $urxvt::link::SOCKET;
    while (1) {
        urxvt::pw::_reap();
        undef $urxvt::_now;
        my ($read, $write, $epoch) = ("", "", $urxvt::link::EPOCH);
        vec($read, $socket, 1) = 1;
        my @timeouts = map $_->_prepare(\$read, \$write), $waking ? () : watchers();
        # select() refuses what does not fit a time_t.
        my $ready = select $read, $write, undef, @timeouts ? List::Util::min(@timeouts, 86400) : undef;
        local $urxvt::link::BUSY = 1;
        # A signal handler may have served the call that select() saw.
        next if $epoch != $urxvt::link::EPOCH;
        undef $urxvt::_now;
        wake() if !$waking && due_watchers();
        return urxvt::link::serve_one() if $ready > 0 && vec $read, $socket, 1;
    }
}

# For a signal handler that runs between calls: waits for one, and runs the code inside it.
sub out_of_turn {
    my ($code, @args) = @_;
    my $values;
    my $turn = urxvt::iw->new->start->cb(sub { $_[0]->stop; $values = [ $code->(@args) ] });
    local $urxvt::link::BUSY = 1;
    wake();
    urxvt::link::serve_one() until $values;
    return @$values;
}

sub fire {
    local $FIRING = my $watcher = $active{ $_[0] };
    urxvt::link::as_member($watcher->{_owner}, sub { $watcher->_fire }) if $watcher && $watcher->_due;
    return;
}

$urxvt::link::SERVICE{due} = sub {
    $waking = 0;
    urxvt::pw::_reap();
    return map [ $_->{_id}, $_->{_owner} && $_->{_owner}{_id} ], due_watchers();
};

$urxvt::link::SERVICE{fire} = \&fire;

1;
