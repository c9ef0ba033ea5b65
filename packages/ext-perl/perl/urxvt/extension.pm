# One script in one terminal: its hooks, and the terminal's methods.
package urxvt::term::extension;
use strict;
use urxvt::script;

my %members;

# The subs here call each other as functions, since a script may have one of the same name.
sub _check_hook {
    exists $urxvt::HOOKTYPE{ uc $_[0] } or urxvt::link::croak("unsupported hook type '$_[0]'");
    return lc $_[0] eq "keyboard_command" ? "user_command" : lc $_[0];
}

sub _handlers {
    my ($self, $hook) = @_;
    my @of_guests = map {
        my $guest = $_;
        map { my $handler = $_; sub { shift; $handler->($guest, @_) } } _handlers($guest, $hook);
    } @{ $self->{_guests} // [] };
    return $self->{_hook}{$hook} // (), map($$_, @{ $self->{_extra}{$hook} // [] }), @of_guests;
}

# Tells the terminal when a hook gains its first handler or loses its last.
sub _announce {
    my ($self, $hook) = @_;
    return _announce($self->{_host}, $hook) if $self->{_host};
    return unless $self->{_id};
    my $wanted = () = _handlers($self, $hook);
    return if !$wanted == !$self->{_heard}{$hook};
    $self->{_heard}{$hook} = $wanted;
    urxvt::link::defer("listen", $self->{_id}, $hook, $wanted);
}

sub enable {
    my ($self, %handlers) = @_;
    for my $name (keys %handlers) {
        my $hook = _check_hook($name);
        $self->{_hook}{$hook} = $handlers{$name};
        _announce($self, $hook);
    }
}

sub disable {
    my ($self, @names) = @_;
    for my $hook (map _check_hook($_), @names) {
        delete $self->{_hook}{$hook};
        _announce($self, $hook);
    }
}

sub on {
    my ($self, %handlers) = @_;
    my %added = map +(_check_hook($_), \$handlers{$_}), keys %handlers;
    for my $hook (keys %added) {
        push @{ $self->{_extra}{$hook} }, $added{$hook};
        _announce($self, $hook);
    }
    Scalar::Util::weaken($self);
    return urxvt::destroy_hook {
        for my $hook ($self && $self->{_id} ? keys %added : ()) {
            $self->{_extra}{$hook} = [ grep $_ != $added{$hook}, @{ $self->{_extra}{$hook} } ];
            _announce($self, $hook);
        }
    };
}

# Every handler runs, even after one has died. The first fault is passed on.
sub _dispatch {
    my ($self, $hook, @args) = @_;
    my ($consumed, $fault);
    for my $handler (_handlers($self, $hook)) {
        eval { $consumed = 1 if $handler->($self, @args); 1 } or $fault //= $@;
    }
    die $fault if defined $fault;
    return $consumed;
}

# The terminal's methods work on an extension too, which is then the one that calls.
sub AUTOLOAD {
    my $name = our $AUTOLOAD =~ s/.*:://r;
    urxvt::term->can($name) or urxvt::link::croak(qq{Can't locate object method "$name" via package "} . ref($_[0]) . '"');
    goto &{ _delegate($name) };
}

sub _delegate {
    my ($name) = @_;
    my $method = sub {
        my $self = shift;
        local $urxvt::link::MEMBER = $self->{_host} // $self;
        my $term = $self->{term} or urxvt::link::croak("the terminal has been destroyed");
        return $term->$name(@_);
    };
    no strict "refs";
    *{ __PACKAGE__ . "::$name" } = $method;
    return $method;
}

# These three put the extension's name in place of a leading "%".
_delegate($_) for qw(bind_action x_resource x_resource_boolean);

sub can { UNIVERSAL::can(@_) || urxvt::term->can($_[1]) && do { my $name = $_[1]; sub { shift->$name(@_) } } }

sub DESTROY { }

# Defines a service whose first argument is the number of an extension, and which runs on its behalf.
sub _service {
    my ($name, $code) = @_;
    $urxvt::link::SERVICE{$name} = sub {
        my $self = $members{ +shift } or return;
        return urxvt::link::as_member($self, $code, $self, @_);
    };
}

$urxvt::link::SERVICE{enrol} = sub {
    my ($id, $term_id, $name, $argv) = @_;
    $members{$id} = bless { _id => $id, _name => $name, argv => $argv, term => urxvt::term::_by_id($term_id) };
    return;
};

$urxvt::link::SERVICE{leave} = sub {
    my ($id, $unused_terms) = @_;
    if (my $self = delete $members{$id}) {
        urxvt::link::forget_callbacks_of($self);
        delete $self->{_id};
        my $packages = $self->{term}{_pkg};
        for my $each (@{ $self->{_guests} // [] }, $self) {
            delete $packages->{ $each->{_pkg} } if $packages && $packages->{ $each->{_pkg} } == $each;
            %$each = ();
        }
    }
    urxvt::term::_forget($_) for @$unused_terms;
    return;
};

_service load => sub { urxvt::script::load(@_[ 1, 2 ]) };
_service compile => sub { urxvt::link::lend(urxvt::script::fragment(@_)) };

# Makes the object an instance of a package, with its hooks.
sub _become {
    my ($self, $package) = @_;
    no strict "refs";
    push @{"${package}::ISA"}, __PACKAGE__ unless $package->isa(__PACKAGE__);
    bless $self, $package;
    $self->{_pkg} = $package;
    $self->{term}{_pkg}{$package} = $self;
    for my $hook ("keyboard_command", map lc, grep $_ ne "KEYBOARD_COMMAND", @urxvt::HOOKNAME) {
        my $handler = UNIVERSAL::can($package, "on_$hook");
        enable($self, $hook => $handler) if $handler;
    }
    return;
}

_service attach => \&_become;
_service silence => sub { urxvt::loop::stop_watchers_of($_[0]); () };

_service hook => sub {
    my ($self, $hook, $args) = @_;
    local $self->{term}{_resizing} = 1 if $hook eq "resize_all_windows";
    # urxvt gives only the first byte of the terminator.
    $args->[1] = substr $args->[1], 0, 1 if $hook eq "osc_seq_perl";
    return _dispatch($self, $hook, @$args) if $hook ne "init";
    my $before = urxvt::process::directory();
    _dispatch($self, $hook);
    urxvt::process::hand_on_directory($self->{term}) if urxvt::process::directory() ne $before;
    return;
};

_service line_updates => sub {
    my ($self, $packed, $texts) = @_;
    my @numbers = unpack "l*", $packed;
    my $epoch = $urxvt::link::EPOCH;
    local $urxvt::line::PREFETCHED;
    for my $text (length $texts ? split /\n/, $texts, -1 : "") {
        $urxvt::line::PREFETCHED = urxvt::line->_new($self->{term}, splice(@numbers, 0, 4), $text, $epoch);
        _dispatch($self, "line_update", $urxvt::line::PREFETCHED->{beg});
    }
    return;
};

1;
