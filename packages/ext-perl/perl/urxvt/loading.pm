# The undocumented calls with which a script finds and attaches other scripts, and raises their hooks.
package urxvt::term;
use strict;

sub perl_libdirs {
    my ($term) = @_;
    my $env = $term->env;
    return map(split(/:/, $_ // ""), $term->resource("perl_lib"), $env->{URXVT_PERL_LIB}), "$env->{HOME}/.urxvt/ext";
}

sub extension_path {
    my ($term, $name) = @_;
    return List::Util::first { -f } map "$_/$name", $term->perl_libdirs;
}

sub urxvt::extension_package ($) {
    my ($path) = @_;
    return $urxvt::script::PACKAGES{$path} // urxvt::script::load($path =~ s{.*/}{}sr, $path);
}

# The new object is a guest of the script that asks for it: it gets its hooks through that one, and ends with it.
sub register_package {
    my ($term, $package, $argv) = @_;
    return if $term->{_pkg}{$package};
    my $host = List::Util::first { $_ && $_->{_id} && $_->{term} == $term } $urxvt::link::MEMBER, values %{ $term->{_pkg} }
        or urxvt::link::croak("register_package needs a terminal that runs a Perl script");
    my $guest = { term => $term, argv => $argv // [], _host => $host, _name => $package =~ s/^urxvt::ext:://r };
    push @{ $host->{_guests} }, bless $guest, "urxvt::term::extension";
    urxvt::term::extension::_become($guest, $package);
    urxvt::term::extension::_dispatch($guest, "attach");
    return 1;
}

sub load_extension_file {
    my ($term, $path, $argv) = @_;
    return $term->register_package(urxvt::extension_package($path), $argv);
}

sub autoload_extension {
    my ($term, $name) = @_;
    my $path = $term->extension_path($name) or return;
    return $term->load_extension_file($path);
}

# Raises a hook, by its number, in the terminal's Perl scripts. An action goes to the one that is named first.
sub urxvt::invoke {
    my ($term, $number, @args) = @_;
    my $hook = lc $urxvt::HOOKNAME[$number];
    my $name = $hook eq "action" ? shift @args : undef;
    my @scripts = grep defined $name ? $_->{_name} eq $name : !$_->{_host}, values %{ $term->{_pkg} };
    return !!grep urxvt::link::as_member($_->{_host} // $_, \&urxvt::term::extension::_dispatch, $_, $hook, @args), @scripts;
}

1;
