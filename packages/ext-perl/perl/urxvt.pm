# The globals and functions that scripts know as package urxvt.
package urxvt;
use strict;
use Time::HiRes ();
use urxvt::link;

our $VERSION = 9.30;
our ($LIBDIR, $RESCLASS, $RESNAME, $RXVTNAME, $TERM, @TERM_INIT, @TERM_EXT, %OPTION, @HOOKNAME, %HOOKTYPE);
our $NOCHAR = chr 0xffff;

sub NOCHAR () { 0xffff }
sub NOW () { Time::HiRes::time() }
sub safe () { $< == $> }

sub warn ($) { urxvt::link::ask("warn", urxvt::link::member_id(), $_[0]) }
sub log ($) { urxvt::link::ask("log", urxvt::link::member_id(), $_[0]) }
sub fatal ($) { die bless \"$_[0]", "urxvt::fatal_error" }

sub catch_fatal (&) {
    my @values;
    return wantarray ? @values : $values[-1] if eval { @values = $_[0]->(); 1 };
    die ref $@ eq "urxvt::fatal_error" ? ${$@} : $@;
}

sub rend2mask {
    my ($mask, $fg, $bg, $unknown) = urxvt::link::ask("rend2mask", @_[ 0, 1 ]);
    return ($mask, $fg, $bg, $unknown);
}

sub termlist () { map urxvt::term::_by_id($_), urxvt::link::ask("termlist") }

sub new { urxvt::term->new($_[0] eq __PACKAGE__ ? @_[ 1 .. $#_ ] : @_) }

use urxvt::term;
use urxvt::extension;
use urxvt::loop;
use urxvt::anyevent;
use urxvt::signals;

$SIG{__WARN__} = sub { urxvt::warn($_[0]) };
# A handler, not "IGNORE", so that the programs which scripts start get the usual behaviour.
$SIG{PIPE} = sub { };

# Scripts call these for every cell, mostly with the same arguments. Rends change their meaning only between hooks.
our %RENDITION_ANSWERS;

sub define_rendition_function {
    my ($name, $arguments) = @_;
    my $function = sub { $RENDITION_ANSWERS{"$name @_"} //= urxvt::link::ask("rendition", $name, @_) };
    Scalar::Util::set_prototype(\&$function, '$' x $arguments);
    no strict "refs";
    *{"urxvt::$name"} = $function;
}

# The terminal tells its constants and methods, so that there is one list of each.
$urxvt::link::SERVICE{begin} = sub {
    my ($api) = @_;
    no strict "refs";
    for my $name (keys %{ $api->{constants} }) {
        my $value = int $api->{constants}{$name};
        *{"urxvt::$name"} = sub () { $value };
    }
    ${"urxvt::$_"} = $api->{variables}{$_} for keys %{ $api->{variables} };
    %OPTION = %{ $api->{OPTION} };
    @HOOKNAME = @{ $api->{HOOKNAME} };
    %HOOKTYPE = map +($HOOKNAME[$_], $_), 0 .. $#HOOKNAME;
    define_rendition_function($_, $api->{renditions}{$_}) for keys %{ $api->{renditions} };
    urxvt::term::_define_method($_) for @{ $api->{methods} };
    return;
};

package urxvt::fatal_error;
use overload '""' => sub { ${ $_[0] } }, fallback => 1;

1;
