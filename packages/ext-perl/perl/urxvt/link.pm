# Synchronous, re-entrant calls to and from the terminal. src/channel.ts is the other end.
package urxvt::link;
use strict;
use Errno ();
use urxvt::wire;

our %SERVICE;      # What the terminal can call, by name
our $MEMBER;       # The extension whose code is running
our $EPOCH = 0;    # Changes whenever the screen may have
our $DEPTH = 0;    # How many of the terminal's calls are under way
our $BUSY;         # A message is on its way, so a signal handler may neither send one nor die
our $INTERRUPTED;  # The call that the terminal wants ended: its depth, extension and watcher

# $$ is soon set to the terminal's pid. A fork sets it back to the truth.
our $REAL_PID = our $PID = $$;
our $IN_THREAD;
sub CLONE { $IN_THREAD = 1 }
sub is_main { $$ == $PID && !$IN_THREAD }

open our $SOCKET, "+<&=", 3 or die "no socket to the terminal: $!\n";
open our $MAIL, ">&=", 4 or die "no socket to the terminal: $!\n";
open my $descriptors, "<&=", 5 or die "no socket to the terminal: $!\n";

sub send_message {
    my $socket = shift;
    my $bytes = pack "V/a*", urxvt::wire::encode(\@_);
    while (length $bytes) {
        my $sent = syswrite $socket, $bytes;
        defined $sent or $! == Errno::EINTR or CORE::exit;
        substr $bytes, 0, $sent // 0, "";
    }
}

sub receive_message {
    my $bytes = "";
    until (length $bytes >= 4 && length $bytes >= 4 + unpack "V", $bytes) {
        my $got = sysread $SOCKET, $bytes, 1 << 16, length $bytes;
        $got or !defined $got && $! == Errno::EINTR or CORE::exit;
    }
    return @{ urxvt::wire::decode(substr $bytes, 4) };
}

# Takes the descriptor that the terminal has just passed. The structures are msghdr, iovec and cmsghdr.
sub receive_handle {
    my ($recvmsg) = @_;
    return undef unless $recvmsg;
    my ($byte, $control) = map "\0" x $_, 1, length pack "L! i i i x![L!]", (0) x 4;
    my $vector = pack "P L!", $byte, 1;
    my $message = pack "L! L! P L! P L! i x![L!]", 0, 0, $vector, 1, $control, length $control, 0;
    syscall(int $recvmsg, fileno $descriptors, $message, 0) == 1 or return undef;
    open my $handle, "+<&=", (unpack "L! i i i", $control)[3] or return undef;
    return $handle;
}

my @deferred;

# What has been deferred goes ahead, in the same message.
sub send_turn { send_message($SOCKET, @deferred ? ("first", [ splice @deferred ]) : (), @_) }

sub answer {
    my ($name, @args) = @_;
    local ($@, $_);
    local $DEPTH = $DEPTH + 1;
    $EPOCH++;
    my @values;
    my $returned = eval { local $BUSY; @values = $SERVICE{$name}->(@args); 1 };
    # A script's forked child has run off the end of its hook.
    CORE::exit($returned ? 0 : 255) if $$ != $PID;
    my @interruption = $INTERRUPTED && $INTERRUPTED->{depth} == $DEPTH ? urxvt::signals::recover() : ();
    send_turn(
          $returned                      ? ("return", @values)
        : @interruption                  ? ("interrupted", @interruption)
        : ref $@ eq "urxvt::fatal_error" ? ("fatal", ${$@})
        :                                  ("error", "$@"));
}

sub serve_one {
    local $BUSY = 1;
    my (undef, @call) = receive_message();
    undef $urxvt::_now;
    answer(@call);
}

# A call that the terminal makes when it gets round to it. It has no result.
sub post { send_message($MAIL, @_); () }

# Calls the terminal, for something that leaves the text on the screen as it is.
sub ask {
    # A forked child and the final clean-up must leave the socket alone.
    return if $$ != $PID || ${^GLOBAL_PHASE} eq "DESTRUCT";
    return post(@_) if $BUSY || $IN_THREAD;
    my ($kind, @values) = $DEPTH ? converse(@_) : urxvt::loop::out_of_turn(\&converse, @_);
    CORE::kill("URG", $REAL_PID) if $INTERRUPTED;
    urxvt::fatal($values[0]) if $kind eq "fatal";
    croak($values[0]) if $kind eq "error";
    return wantarray ? @values : $values[-1];
}

# For a request that has no result and raises no hook. It leaves with the next message, as Xlib's do.
sub defer {
    return ask(@_) if !$DEPTH || $BUSY || !is_main() || @deferred >= 100;
    push @deferred, [@_];
    return;
}

sub converse {
    local ($BUSY, $!) = (1, 0);
    send_turn("call", @_);
    while (1) {
        my ($kind, @values) = receive_message();
        return ($kind, @values) if $kind ne "call";
        answer(@values);
    }
}

sub call {
    $EPOCH++;
    goto &ask;
}

# Dies with the script's file and line, not this library's.
sub croak {
    my ($library) = __FILE__ =~ /^(.*)\/link\.pm\z/s;
    my $depth = 0;
    $depth++ while index(((caller $depth)[1] // ""), $library) == 0;
    my (undef, $file, $line) = caller $depth;
    die defined $file ? "$_[0] at $file line $line.\n" : "$_[0]\n";
}

sub member_id { $MEMBER && $MEMBER->{_id} }

# Runs code on behalf of an extension.
sub as_member {
    my $member = shift;
    my $code = shift;
    local $MEMBER = $member;
    local $urxvt::TERM = $member && $member->{term};
    return $code->(@_);
}

my (%callbacks, $last_callback);

# Lends a function to the terminal, and returns the number by which that calls it.
sub lend {
    return undef unless $_[0];
    $callbacks{ ++$last_callback } = [ $MEMBER, $_[0] ];
    return $last_callback;
}

sub forget_callbacks_of {
    my ($member) = @_;
    delete @callbacks{ grep $callbacks{$_}[0] == $member, keys %callbacks };
}

$SERVICE{callback} = sub {
    my $callback = $callbacks{ +shift } or return;
    return as_member(@$callback, @_);
};

$SERVICE{forget_callback} = sub { delete $callbacks{ $_[0] }; () };

1;
