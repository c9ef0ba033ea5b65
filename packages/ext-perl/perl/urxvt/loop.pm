# Between calls, Perl waits for its watchers too. When one is due it wakes the terminal, which calls back to fire it:
# the terminal is always the one that starts a conversation.
package urxvt::loop;
use strict;
use List::Util ();
use Scalar::Util ();
use urxvt::watchers;

open my $wakeups, ">&=", 4 or die "no socket to the terminal: $!\n";

my %active;    # Weak, so that a watcher ends with the script's last reference
my $waking;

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

sub wait_for_call {
    %urxvt::RENDITION_ANSWERS = ();
    %urxvt::term::MASTERS = ();
    my $socket = fileno $urxvt::link::SOCKET;
    while (%active && !$waking) {
        my ($read, $write) = ("", "");
        vec($read, $socket, 1) = 1;
        my $timeout = List::Util::min(map $_->_prepare(\$read, \$write), watchers());
        my $ready = select $read, $write, undef, $timeout;
        $waking = syswrite $wakeups, "." if due_watchers();
        return if $ready > 0 && vec $read, $socket, 1;
    }
}

sub fire {
    my $watcher = $active{ $_[0] };
    urxvt::link::as_member($watcher->{_owner}, sub { $watcher->_fire }) if $watcher && $watcher->_due;
    return;
}

$urxvt::link::SERVICE{due} = sub {
    $waking = 0;
    return map [ $_->{_id}, $_->{_owner} && $_->{_owner}{_id} ], due_watchers();
};

$urxvt::link::SERVICE{fire} = \&fire;
$urxvt::link::SERVICE{fire_unowned} = sub { eval { fire(@_); 1 } or warn $@; () };

1;
