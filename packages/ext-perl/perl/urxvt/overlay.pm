# Something in the terminal's process, which is released with Perl's last reference to it.
package urxvt::remote;
use strict;

sub _new { bless { _id => $_[1] }, $_[0] }

sub DESTROY {
    local ($@, $?);
    urxvt::link::ask("release", $_[0]{_id});
}

package urxvt::overlay;
our @ISA = "urxvt::remote";

sub _open {
    my ($class, $term, @request) = @_;
    return $class->_new(urxvt::link::ask("overlay", $term->_address, @request));
}

sub set {
    my ($overlay, $x, $y, $text, $rends) = @_;
    urxvt::link::ask("overlay_method", $overlay->{_id}, "set", $x, $y, $text, $rends ? join ",", @$rends : ());
}

sub hide { urxvt::link::ask("overlay_method", shift->{_id}, "hide") }
sub show { urxvt::link::ask("overlay_method", shift->{_id}, "show") }

1;
