# Users send their signals to the terminal's process, and scripts expect to get them.
package urxvt::signals;
use strict;

my %forwarded;

# Asks for each signal that has gained a handler.
sub announce {
    for my $name (grep !$forwarded{$_} && ref $SIG{$_}, qw(HUP USR1 USR2)) {
        $forwarded{$name} = 1;
        urxvt::link::ask("forward_signal", $name);
    }
}

$urxvt::link::SERVICE{signal} = sub {
    my $handler = $SIG{ $_[0] };
    eval { $handler->($_[0]); 1 } or warn $@ if ref $handler;
    return;
};

1;
