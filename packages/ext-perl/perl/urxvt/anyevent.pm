# Lets libraries written for AnyEvent run on the terminal's loop. AnyEvent itself need not be installed.
package urxvt::anyevent;
use strict;

our $VERSION = "5.23";

push @AnyEvent::REGISTRY, [ urxvt => __PACKAGE__ ];

sub timer {
    my (undef, %args) = @_;
    return urxvt::timer->new->after($args{after}, $args{interval})->cb(sub { $args{cb}->() });
}

sub io {
    my (undef, %args) = @_;
    my $events = ($args{poll} =~ /r/ ? urxvt::EV_READ() : 0) | ($args{poll} =~ /w/ ? urxvt::EV_WRITE() : 0);
    my $letters = sub { ($_[0] & urxvt::EV_READ() ? "r" : "") . ($_[0] & urxvt::EV_WRITE() ? "w" : "") };
    my $fd = $args{fh} =~ /^\d+\z/ ? $args{fh} : fileno $args{fh};
    return urxvt::iow->new->fd($fd)->events($events)->cb(sub { $args{cb}->($letters->($_[1])) })->start;
}

sub idle {
    my (undef, %args) = @_;
    return urxvt::iw->new->cb(sub { $args{cb}->() })->start;
}

sub child {
    my (undef, %args) = @_;
    return urxvt::pw->new->cb(sub { $args{cb}->($_[0]->rpid, $_[1]) })->start($args{pid});
}

sub one_event { urxvt::link::croak("a blocking wait would freeze the terminal") }
sub _poll { goto &one_event }

sub condvar {
    my $class = shift;
    return AnyEvent::Base->can("condvar") ? AnyEvent::Base::condvar($class, @_) : bless \my $signalled, $class;
}

sub broadcast { ${ $_[0] } = 1 }
sub wait { ${ $_[0] } or one_event() }

1;
