# Compiles scripts and code from resources.
package urxvt::script;

# First in the file, so that the code sees none of its variables and pragmas.
sub evaluate { eval shift }

use strict;

sub compile {
    my ($package, $origin, $source) = @_;
    $origin =~ tr/"\n//d;
    my $value = evaluate(qq{package $package; use strict "vars"; use utf8;\n#line 1 "$origin"\n$source});
    die $@ if $@;
    return $value;
}

# Returns the script's package.
sub load {
    my ($name, $path) = @_;
    my $package = "urxvt::ext::" . $name =~ s/\W/_/gr;
    open my $file, "<:raw", $path or die "cannot read $path: $!\n";
    my $source = do { local $/; <$file> };
    $source =~ s/^\xef\xbb\xbf//;
    no strict "refs";
    # After a reload, hooks that the file no longer has must be gone.
    delete @{"${package}::"}{ grep /^on_/, keys %{"${package}::"} };
    @{"${package}::ISA"} = "urxvt::term::extension";
    compile($package, $path, $source);
    return $package;
}

# Returns a function that runs the code with $self, $term and the text in $_, and gives that text back.
sub fragment {
    my ($extension, $code, $origin) = @_;
    utf8::encode($code);
    my $body = compile("urxvt::ext::_code", $origin, "sub { no strict; my (\$self, \$term) = \@_; $code\n}");
    return sub {
        local $_ = shift;
        $body->($extension, $extension->{term});
        return $_;
    };
}

1;
