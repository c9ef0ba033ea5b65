# The globals and functions that scripts know as package urxvt.
package urxvt;
use strict;

# urxvt has these loaded, and scripts use them without asking.
use Carp ();
use Fcntl ();
use List::Util ();
use POSIX ();
use Scalar::Util ();

use Time::HiRes ();
use urxvt::link;

our $VERSION = 9.30;
our ($LIBDIR, $RESCLASS, $RESNAME, $RXVTNAME, $TERM, @TERM_INIT, @TERM_EXT, %OPTION, @HOOKNAME, %HOOKTYPE);
our $NOCHAR = chr 0xffff;

# As in any event loop, the time stands still while one event is handled.
our $_now;
sub NOW () { $_now //= Time::HiRes::time() }

sub NOCHAR () { 0xffff }
sub safe () { $< == $> }
sub _exit ($) { POSIX::_exit($_[0]) }

sub warn ($) { urxvt::link::ask("warn", urxvt::link::member_id(), $_[0]) }
sub log ($) { urxvt::link::ask("log", urxvt::link::member_id(), $_[0]) }
sub verbose { urxvt::log($_[1]) if $_[0] <= ($ENV{URXVT_PERL_VERBOSITY} // 2) }
sub fatal ($) { die bless \"$_[0]", "urxvt::fatal_error" }

sub catch_fatal (&) {
    my @values;
    return wantarray ? @values : $values[-1] if eval { @values = $_[0]->(); 1 };
    die ref $@ eq "urxvt::fatal_error" ? ${$@} : $@;
}

# Runs the code when the result is dropped.
sub destroy_hook (&) { bless [ $_[0] ], "urxvt::destroy_hook" }
sub urxvt::destroy_hook::DESTROY { $_[0][0]->() }

sub termlist () { map urxvt::term::_by_id($_), urxvt::link::ask("termlist") }

sub new { urxvt::term->new($_[0] eq __PACKAGE__ ? @_[ 1 .. $#_ ] : @_) }

sub _define_constants {
    my (%values) = @_;
    no strict "refs";
    for my $name (grep !defined &{"urxvt::$_"}, keys %values) {
        my $value = int $values{$name};
        *{"urxvt::$name"} = sub () { $value };
    }
}

use urxvt::rendition;
use urxvt::term;
use urxvt::img;
use urxvt::extension;
use urxvt::loading;
use urxvt::loop;
use urxvt::anyevent;
use urxvt::signals;
use urxvt::process;

$SIG{__WARN__} = sub { $urxvt::link::PID == $$ ? urxvt::warn($_[0]) : print STDERR $_[0] };
*CORE::GLOBAL::warn = sub { CORE::warn(join("", @_) =~ s/\n?\z/\n/r) };

# The terminal tells its constants and methods, so that there is one list of each.
$urxvt::link::SERVICE{begin} = sub {
    my ($api) = @_;
    $$ = $urxvt::link::PID = int $api->{pid};
    no strict "refs";
    ${"urxvt::$_"} = $api->{variables}{$_} for keys %{ $api->{variables} };
    %OPTION = %{ $api->{OPTION} };
    @HOOKNAME = @{ $api->{HOOKNAME} };
    %HOOKTYPE = map +($HOOKNAME[$_], $_), 0 .. $#HOOKNAME;
    _define_constants(%{ $api->{constants} }, map +("HOOK_$_", $HOOKTYPE{$_}), @HOOKNAME);
    _define_constants(NoSymbol => 0, XIMVisibleToForward => 256, XIMVisibleToBackword => 512, XIMVisibleToCenter => 1024);
    urxvt::term::_define_method($_) for @{ $api->{methods} };
    return $urxvt::link::REAL_PID;
};

package urxvt::fatal_error;
use overload '""' => sub { ${ $_[0] } }, fallback => 1;

1;
