# Compiles scripts and code from resources.
package urxvt::script;

# First in the file, so that the code sees none of its pragmas, and only the variables that it would see in urxvt.
sub evaluate {
    package urxvt;
    our ($VERSION, $LIBDIR, $RESCLASS, $RESNAME, $RXVTNAME, $NOCHAR, $TERM);
    our (@TERM_INIT, @TERM_EXT, @HOOKNAME, %HOOKTYPE, %OPTION, $AUTOLOAD);
    my ($pkg, $path) = splice @_, 0, 2;
    my ($fh, $source, $retval, $verbosity);
    eval shift;
}

use strict;

sub compile {
    my ($package, $origin, $source) = @_;
    $origin =~ tr/"\n//d;
    my $value = evaluate($package, $origin, qq{package $package; use strict "vars"; use utf8; no warnings "utf8";\n#line 1 "$origin"\n$source});
    die $@ if $@;
    return $value;
}

our %PACKAGES;    # By path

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
    return $PACKAGES{$path} = $package;
}

# Returns a function that runs the code with $self, $term and the text in $_, and gives that text back.
sub fragment {
    my ($extension, $code, $origin) = @_;
    utf8::encode($code);
    my $package = $origin eq "perl-eval" ? "urxvt" : "urxvt::ext::_code";
    my $body = compile($package, $origin, "sub { no strict; my (\$self, \$term) = \@_; $code\n}");
    return sub {
        local $_ = shift;
        $body->($extension, $extension->{term});
        return $_;
    };
}

1;
