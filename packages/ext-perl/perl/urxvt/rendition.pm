# Renditions, in urxvt's own layout. src/renditions.ts converts them, and draws the layout.
package urxvt;
use strict;

BEGIN {
    _define_constants(
        Color_Bits      => 9,
        RS_bgShift      => 0,
        RS_bgMask       => 0x1ff,
        RS_fgShift      => 9,
        RS_fgMask       => 0x1ff << 9,
        RS_fontShift    => 18,
        RS_fontCount    => 7,
        RS_fontMask     => 15 << 18,
        RS_Careful      => 1 << 18,
        RS_redraw       => 1 << 19,
        RS_Sel          => 1 << 22,
        RS_Bold         => 1 << 27,
        RS_Italic       => 1 << 28,
        RS_Blink        => 1 << 29,
        RS_RVid         => 1 << 30,
        RS_Uline        => 1 << 31,
        RS_baseattrMask => 31 << 27,
        RS_attrMask     => 31 << 27 | 15 << 18,
        DEFAULT_RSTYLE  => 1,
        OVERLAY_RSTYLE  => 2 << 9 | 13,
    );
}

sub GET_BASEFG ($) { ($_[0] & RS_fgMask) >> RS_fgShift }
sub GET_BASEBG ($) { $_[0] & RS_bgMask }

sub _set_color {
    my ($rend, $color, $shift) = @_;
    return urxvt::link::ask("true_color", $rend, $color, $shift == RS_fgShift) if $color >= 1 << 24 && $color < 1 << 25;
    return $rend & ~(RS_bgMask << $shift) | ($color < 0 ? 0 : $color > RS_bgMask ? RS_bgMask : $color) << $shift;
}

sub SET_FGCOLOR ($$) { _set_color($_[0], $_[1], RS_fgShift) }
sub SET_BGCOLOR ($$) { _set_color($_[0], $_[1], RS_bgShift) }
sub SET_COLOR ($$$) { SET_BGCOLOR(SET_FGCOLOR($_[0], $_[1]), $_[2]) }

sub GET_CUSTOM ($) { $_[0] >> 23 & 15 | $_[0] >> 17 & 16 }

sub SET_CUSTOM ($$) {
    my ($rend, $value) = @_;
    urxvt::link::croak("custom value $value is not in 0..31") if $value < 0 || $value > 31;
    return $rend & ~(15 << 23 | 1 << 21) | ($value & 15) << 23 | ($value & 16) << 17;
}

sub rend2mask {
    my ($spec, $mask) = ($_[0], $_[1] // 0);
    my (%color, @unknown);
    for my $word (split " ", $spec) {
        my ($cleared, $name) = $word =~ /^([-^]?)(.*)/;
        if    ($word =~ /^([fb])g[_:-]?(\d+)\z/i) { $color{ lc $1 } = $2 }
        elsif (my $bit = urxvt->can("RS_$name"))  { $mask = $cleared ? $mask & ~$bit->() : $mask | $bit->() }
        else                                      { push @unknown, $word }
    }
    return ($mask, $color{f}, $color{b}, \@unknown);
}

1;
