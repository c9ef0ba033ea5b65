# The values that cross the socket. src/wire.ts describes the format.
package urxvt::wire;
use strict;

sub encode {
    my ($value) = @_;
    return "u" unless defined $value;
    my $type = ref $value;
    return pack("aV", "a", scalar @$value) . join "", map encode($_), @$value if $type eq "ARRAY";
    return pack("aV", "h", 2 * keys %$value) . join "", map encode($_), %$value if $type eq "HASH";
    my $text = "$value";
    utf8::encode($text);
    return pack "aV/a*", "s", $text;
}

our ($input, $at);

sub decode {
    local ($input, $at) = ($_[0], 0);
    return next_value();
}

sub take {
    $at += $_[0];
    return substr $input, $at - $_[0], $_[0];
}

sub next_value {
    my $tag = substr $input, $at++, 1;
    return undef if $tag eq "u";
    return unpack "d<", take(8) if $tag eq "n";
    return unpack "Q<", take(8) if $tag eq "i";
    my $length = unpack "V", take(4);
    return [ map next_value(), 1 .. $length ] if $tag eq "a";
    return { map next_value(), 1 .. $length } if $tag eq "h";
    return [ unpack "V*", take(4 * $length) ] if $tag eq "w";
    return [ unpack "Q<*", take(8 * $length) ] if $tag eq "q";
    my $bytes = take($length);
    utf8::decode($bytes) if $tag eq "s";
    return $bytes;
}

1;
