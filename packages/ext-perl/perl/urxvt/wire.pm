# The values that cross the socket. src/wire.ts describes the format.
package urxvt::wire;
use strict;

# Encodes each of its arguments. Most are plain, and cost no call.
sub encode {
    return join "", map {
              !defined $_       ? "u"
            : ref $_ eq "ARRAY" ? pack("aV", "a", scalar @$_) . encode(@$_)
            : ref $_ eq "HASH"  ? pack("aV", "h", 2 * keys %$_) . encode(%$_)
            :                     do { utf8::encode(my $text = "$_"); pack "aV/a*", "s", $text }
    } @_;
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
