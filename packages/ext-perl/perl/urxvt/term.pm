# A terminal. Most methods are defined at start-up, from the terminal's own list.
package urxvt::term;
use strict;
use Scalar::Util ();
use urxvt::line;
use urxvt::overlay;
use urxvt::popup;

my (%terms, %listed);

sub _by_id {
    my ($id) = @_;
    return $terms{$id} //= do {
        my $term = bless { _id => $id, _pkg => {} }, __PACKAGE__;
        tie @{ $term->{"${_}_popup_hook"} }, "urxvt::popup::hooks", $id, $_ for qw(option selection);
        $term;
    };
}

# Emptying the object ends the overlays and watchers that scripts keep in it.
sub _forget {
    my $term = delete $terms{ $_[0] } or return;
    %$term = ();
}

# The terminal's number and the running extension's, with which each request starts.
sub _address {
    return ($_[0]{_id} // urxvt::link::croak("the terminal has been destroyed"), urxvt::link::member_id());
}

sub _define_method {
    my ($name) = @_;
    my $send =
          $name =~ /^(?:ROW_l|ROW_is_longer|top_row|special_..code|strwidth|focus|mapped)\z/  ? \&urxvt::link::ask
        : $name =~ /^(?:X(?:Map|Unmap|MoveResize)Window|want_refresh|refresh_check)\z/ ? \&urxvt::link::defer
        :                                                                               \&urxvt::link::call;
    no strict "refs";
    *{"urxvt::term::$name"} = sub { $send->("method", shift->_address, $name, @_) } unless defined &{"urxvt::term::$name"};
}

sub new {
    my (undef, $env, $name, @args) = @_;
    ref $env eq "HASH" && defined $name or urxvt::link::croak("urxvt::term->new needs an environment and a name");
    my ($id) = urxvt::link::call("new_term", urxvt::link::member_id(), $env, $name, @args);
    return defined $id ? _by_id($id) : ();
}

$urxvt::link::SERVICE{term_init} = sub {
    local $urxvt::TERM = _by_id($_[0]);
    for my $callback (splice @urxvt::TERM_INIT) {
        eval { $callback->($urxvt::TERM); 1 } or warn $@;
    }
    urxvt::process::hand_on_directory($urxvt::TERM);
    return splice @urxvt::TERM_EXT;
};

# A row's renditions cross as one string: Perl joins them far faster than it encodes them one by one.
sub ROW_r {
    my ($term, $row, $rends, @rest) = @_;
    return urxvt::link::ask("method", $term->_address, "ROW_r", $row, $rends ? (join(",", @$rends), @rest) : ());
}

# The terminal flips only attributes, so colours are flipped here.
sub scr_xor_span {
    my ($term, $first, $from, $last, $to, $bits) = @_;
    urxvt::link::ask("method", $term->_address, "scr_xor_span", $first, $from, $last, $to, $bits // ());
    my $colors = $bits & (urxvt::RS_fgMask | urxvt::RS_bgMask) or return;
    for my $row (List::Util::max($first, $term->top_row) .. List::Util::min($last, $term->nrow - 1)) {
        my $rends = $term->ROW_r($row);
        $rends->[$_] ^= $colors for grep +($row > $first || $_ >= $from) && ($row < $last || $_ < $to), 0 .. $#$rends;
        $term->ROW_r($row, $rends);
    }
    return;
}

# Scripts that keep tabs ask for these again and again. They are 0 until there is a window.
sub parent { $_[0]{_parent} ||= urxvt::link::ask("method", $_[0]->_address, "parent") }
sub vt { $_[0]{_vt} ||= urxvt::link::ask("method", $_[0]->_address, "vt") }

sub XInternAtom { $_[0]{_atoms}{ $_[1] } ||= urxvt::link::ask("method", $_[0]->_address, "XInternAtom", @_[ 1 .. $#_ ]) }

# The sizes cross together, and hold until the terminal has had a turn to change them.
sub _sizes {
    my ($term) = @_;
    my $known = $term->{_sizes};
    return $known if $known && $known->{epoch} == $urxvt::link::EPOCH;
    my %sizes = (epoch => $urxvt::link::EPOCH);
    my @names = qw(nrow ncol width height fwidth fheight);
    @sizes{@names} = urxvt::link::ask("members", $term->_address, @names) or return {};
    # In that hook the screen has not been rebuilt yet, and urxvt already gives its new size.
    @sizes{qw(nrow ncol)} = map int($sizes{$_} / $sizes{"f$_"}) || 1, qw(height width) if $term->{_resizing};
    return $term->{_sizes} = \%sizes;
}

for my $name (qw(nrow ncol width height fwidth fheight)) {
    no strict "refs";
    *$name = sub { _sizes($_[0])->{$name} };
}

sub _keysym_resources { urxvt::link::ask("keysym_resources", shift->_address) }
sub _resource { my ($term, $name, $offset, @value) = @_; $term->resource("$name+$offset", @value) }
sub argv { urxvt::link::ask("argv", shift->_address) }

sub line { urxvt::line->_at(@_) }
sub overlay { urxvt::overlay->_open(shift, "overlay", @_) }
sub overlay_simple { urxvt::overlay->_open(shift, "overlay_simple", @_) }
sub popup { urxvt::popup->_open(@_) }

# Scripts that keep tabs list a tab's properties to copy them all, so their values come with the list.
sub XListProperties {
    my ($term, $window) = @_;
    return urxvt::link::ask("method", $term->_address, "XListProperties", $window) if $window != $term->parent;
    my @properties = urxvt::link::ask("own_properties", $term->_address);
    %listed = (epoch => $urxvt::link::EPOCH, map +("$window $_->[0]", [ @$_[ 1 .. $#$_ ] ]), @properties);
    return map $_->[0], @properties;
}

sub XGetWindowProperty {
    my ($term, $window, $atom) = @_;
    my $known = $listed{epoch} == $urxvt::link::EPOCH && delete $listed{"$window $atom"};
    my @property = $known ? @$known : urxvt::link::ask("get_property", $term->_address, $window, $atom);
    return wantarray ? @property : $property[-1];
}

sub XChangeProperty {
    delete $listed{"$_[1] $_[2]"};
    urxvt::link::ask("change_property", shift->_address, @_);
}

sub XChangeWindowProperty { goto &XChangeProperty }

# A copy of the pty's master. An open one keeps the pty from hanging up, so it must not outlive the terminal's scripts.
my @loose_masters;

sub pty_fd {
    my ($term) = @_;
    return fileno $term->{_master} if $term->{_master};
    my ($number, $recvmsg) = urxvt::link::ask("pass_pty", $term->_address);
    my $master = urxvt::link::receive_handle($recvmsg) or return -1;
    # It gets the terminal's own number, so that /proc/$$/fd agrees.
    if (!-l "/proc/self/fd/$number" && POSIX::dup2(fileno $master, $number)) {
        undef $master;
        open $master, "+<&=", $number or return -1;
    }
    if (%{ $term->{_pkg} }) { $term->{_master} = $master }
    else                    { push @loose_masters, $master }
    return fileno $master;
}

sub _close_loose_masters { @loose_masters = () }

1;
