# One script in one terminal: its hooks, and the terminal's methods.
package urxvt::term::extension;
use strict;
use urxvt::script;

my %members;

sub _check_hook {
    exists $urxvt::HOOKTYPE{ uc $_[0] } or urxvt::link::croak("unsupported hook type '$_[0]'");
    return lc $_[0];
}

sub _handlers {
    my ($self, $hook) = @_;
    return $self->{_hook}{$hook} // (), map $$_, @{ $self->{_extra}{$hook} // [] };
}

# Tells the terminal when a hook gains its first handler or loses its last.
sub _announce {
    my ($self, $hook) = @_;
    return unless $self->{_id};
    my $wanted = () = $self->_handlers($hook);
    return if !$wanted == !$self->{_heard}{$hook};
    $self->{_heard}{$hook} = $wanted;
    urxvt::link::ask("listen", $self->{_id}, $hook, $wanted);
}

sub enable {
    my ($self, %handlers) = @_;
    for my $name (keys %handlers) {
        $self->{_hook}{ _check_hook($name) } = $handlers{$name};
        $self->_announce(lc $name);
    }
}

sub disable {
    my ($self, @names) = @_;
    for my $name (@names) {
        delete $self->{_hook}{ _check_hook($name) };
        $self->_announce(lc $name);
    }
}

sub on {
    my ($self, %handlers) = @_;
    my %added = map +(_check_hook($_), \$handlers{$_}), keys %handlers;
    for my $hook (keys %added) {
        push @{ $self->{_extra}{$hook} }, $added{$hook};
        $self->_announce($hook);
    }
    Scalar::Util::weaken($self);
    return urxvt::guard->new(sub {
        for my $hook ($self && $self->{_id} ? keys %added : ()) {
            $self->{_extra}{$hook} = [ grep $_ != $added{$hook}, @{ $self->{_extra}{$hook} } ];
            $self->_announce($hook);
        }
    });
}

# Every handler runs, even after one has died. The first fault is passed on.
sub _dispatch {
    my ($self, $hook, @args) = @_;
    my ($consumed, $fault);
    for my $handler ($self->_handlers($hook)) {
        eval { $consumed = 1 if $handler->($self, @args); 1 } or $fault //= $@;
    }
    die $fault if defined $fault;
    return $consumed;
}

# The terminal's methods work on an extension too, which is then the one that calls.
sub AUTOLOAD {
    my $name = our $AUTOLOAD =~ s/.*:://r;
    urxvt::term->can($name) or urxvt::link::croak(qq{Can't locate object method "$name" via package "} . ref($_[0]) . '"');
    my $method = sub {
        local $urxvt::link::MEMBER = shift;
        my $term = $urxvt::link::MEMBER->{term} or urxvt::link::croak("the terminal has been destroyed");
        return $term->$name(@_);
    };
    no strict "refs";
    *{ __PACKAGE__ . "::$name" } = $method;
    goto &$method;
}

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
        urxvt::loop::stop_watchers_of($self);
        delete $self->{_id};
        %$self = ();
    }
    urxvt::term::_forget($_) for @$unused_terms;
    return;
};

_service load => sub { urxvt::script::load(@_[ 1, 2 ]) };
_service compile => sub { urxvt::link::lend(urxvt::script::fragment(@_)) };

_service attach => sub {
    my ($self, $package) = @_;
    no strict "refs";
    push @{"${package}::ISA"}, __PACKAGE__ unless $package->isa(__PACKAGE__);
    bless $self, $package;
    $self->{_pkg} = $package;
    for my $hook (map lc, @urxvt::HOOKNAME) {
        my $handler = UNIVERSAL::can($package, "on_$hook");
        $self->enable($hook => $handler) if $handler;
    }
    urxvt::signals::announce();
    return;
};

_service hook => sub {
    my ($self, $hook, $args) = @_;
    my $consumed = $self->_dispatch($hook, @$args);
    urxvt::signals::announce() if $hook =~ /^(?:attach|init|start)\z/;
    return $consumed;
};

_service line_updates => sub {
    my ($self, $packed, $texts) = @_;
    my @numbers = unpack "l*", $packed;
    my $epoch = $urxvt::link::EPOCH;
    local $urxvt::line::PREFETCHED;
    for my $text (length $texts ? split /\n/, $texts, -1 : "") {
        $urxvt::line::PREFETCHED = urxvt::line->_new($self->{term}, splice(@numbers, 0, 4), $text, $epoch);
        $self->_dispatch("line_update", $urxvt::line::PREFETCHED->{beg});
    }
    return;
};

package urxvt::guard;

sub new { bless [ $_[1] ], $_[0] }
sub DESTROY { $_[0][0]->() }

1;
