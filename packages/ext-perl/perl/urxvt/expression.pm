# A background.expr that needs all of Perl. The background package hands it over, and the operators are its own.
package urxvt::expression;

# First in the file, so that the expression sees none of its variables.
sub compile {
    package urxvt::expression::operators;
    use List::Util qw(min max sum shuffle);
    our ($HOME, $self);
    eval "use strict 'vars'; sub {\n#line 1 \"background.expr\"\n" . shift() . "\n}";
}

use strict;
use B ();

our ($KEPT, $BLOCK);

my %prototypes = urxvt::link::ask("expression_prototypes");
for my $name (keys %prototypes) {
    my $operator = sub {
        my @args = $name =~ /^load/ ? @_ : map urxvt::img::_plain($_), @_;
        my $result = urxvt::link::ask("expression_operator", urxvt::link::member_id(), $name, @args);
        return ref $result ? urxvt::img::_new($result->{id}) : $result;
    };
    no strict "refs";
    *{"urxvt::expression::operators::$name"} = Scalar::Util::set_prototype(\&$operator, $prototypes{$name});
}

sub urxvt::expression::operators::keep (&) {
    my ($code) = @_;
    # Each evaluation makes a new closure of the same code.
    my $identity = ${ B::svref_2object($code)->ROOT };
    local $BLOCK = sub { $KEPT->{$identity} = [ $code->() ] };
    urxvt::link::ask("expression_keep", urxvt::link::member_id(), $identity);
    return wantarray ? @{ $KEPT->{$identity} } : $KEPT->{$identity}[0];
}

$urxvt::link::SERVICE{expression_block} = sub { $BLOCK->(); () };

sub start {
    my ($text) = @_;
    utf8::encode($text);
    my $code = compile($text) or die $@;
    my $home = $urxvt::TERM->env->{HOME};
    my (%kept, @layers);
    my $evaluate = sub {
        local ($KEPT, $urxvt::expression::operators::HOME) = (\%kept, $home);
        local $urxvt::expression::operators::self = $urxvt::link::MEMBER;
        # They must outlive this call.
        @layers = $code->();
        return map urxvt::img::_plain($_), @layers;
    };
    urxvt::link::ask("expression_start", $urxvt::TERM->_address, urxvt::link::lend($evaluate));
}

1;
