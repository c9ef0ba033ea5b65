# A menu. The terminal draws and works it.
package urxvt::popup;
use strict;
use urxvt::overlay;

our @ISA = "urxvt::remote";

sub _wrap {
    my ($class, $term, $id, $event) = @_;
    return bless { _id => $id, term => $term, event => $event }, $class;
}

sub _open {
    my ($class, $term, $event) = @_;
    my ($id) = urxvt::link::call("popup", $term->_address, $event);
    return defined $id ? $class->_wrap($term, $id, $event) : ();
}

sub add_title { urxvt::link::ask("popup_text", shift->{_id}, "add_title", @_) }
sub add_separator { urxvt::link::ask("popup_text", shift->{_id}, "add_separator", @_) }

sub add_button {
    my ($popup, $text, $callback) = @_;
    my $chosen = urxvt::link::lend(sub { $callback->($_[0], { type => "button", text => $text }); () });
    urxvt::link::ask("popup_button", $popup->{_id}, $text, $chosen);
}

sub add_toggle {
    my ($popup, $text, $value, $callback) = @_;
    ($value, $callback) = ($callback, $value) if ref $value eq "CODE";
    urxvt::link::ask("popup_toggle", $popup->{_id}, $text, !!$value, urxvt::link::lend(sub { $callback->(@_); () }));
}

sub add_item {
    my ($popup, $item) = @_;
    my $activate = $item->{activate} && sub { $item->{activate}->($_[0], $item); () };
    my $render = $item->{render} && sub { scalar $item->{render}->($item) };
    urxvt::link::ask("popup_item", $popup->{_id}, @$item{qw(text rend)}, map urxvt::link::lend($_), $activate, $render);
}

sub show { urxvt::link::call("popup_show", shift->{_id}) }

# The arrays option_popup_hook and selection_popup_hook are tied to the terminal's lists, so that scripts and
# JavaScript extensions see each other's entries. In Perl the selected text travels in $_.
package urxvt::popup::hooks;

sub TIEARRAY { bless { term_id => $_[1], point => $_[2], entries => [] }, $_[0] }

sub PUSH {
    my ($list, @entries) = @_;
    my ($term_id, $point) = @$list{qw(term_id point)};
    for my $entry (@entries) {
        my $offer = sub {
            my ($popup_id, $event, $text) = @_;
            local $_ = $text;
            my @row = $entry->(urxvt::popup->_wrap(urxvt::term::_by_id($term_id), $popup_id, $event)) or return;
            my $callback = pop @row;
            return $row[0], !!$row[1], urxvt::link::lend(sub { $callback->(@_); () }) if $point eq "option";
            return $row[0], urxvt::link::lend(sub { local $_ = shift; $callback->(); $_ });
        };
        urxvt::link::ask("push_${point}_hook", $term_id, urxvt::link::member_id(), urxvt::link::lend($offer));
    }
}

sub UNSHIFT { goto &PUSH }

# A loop asks for the size before each element.
sub FETCHSIZE {
    my ($list) = @_;
    my @ids = urxvt::link::ask("popup_hooks", $list->{term_id}, undef, $list->{point});
    $list->{entries} = [ map urxvt::remote->_new($_), @ids ];
    return scalar @ids;
}

sub FETCH {
    my ($list, $index) = @_;
    $list->FETCHSIZE if $index >= @{ $list->{entries} };
    my $entry = $list->{entries}[$index] or return undef;
    my $point = $list->{point};
    return sub {
        my @row = urxvt::link::call("ask_popup_hook", $entry->{_id}, $_[0]{_id}, $_) or return;
        my $callback = urxvt::remote->_new(pop @row);
        return @row, sub { urxvt::link::call("choose_row", $callback->{_id}, "b", $_[0]) } if $point eq "option";
        return @row, sub { $_ = urxvt::link::call("choose_row", $callback->{_id}, "s", $_) // $_ };
    };
}

1;
