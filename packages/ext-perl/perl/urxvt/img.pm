# Images. Each is a recipe in the terminal's process, which makes its pixels only when it is shown.
package urxvt::img;
use strict;
use Scalar::Util ();

sub _new { bless { _id => $_[0] }, __PACKAGE__ }

# A value as it crosses the socket. Numbers keep every digit, since sizes are cut off and not rounded.
sub _plain {
    my ($value) = @_;
    return { id => $value->{_id} } if Scalar::Util::blessed($value) && $value->isa(__PACKAGE__);
    return [ map _plain($_), @$value ] if ref $value eq "ARRAY";
    return Scalar::Util::looks_like_number($value) ? sprintf "%.17g", $value : $value;
}

sub _send {
    my ($request, $name, $img, @args) = @_;
    return urxvt::link::ask($request, $img->{_id}, $name, map _plain($_), @args);
}

sub _define {
    my ($name, $parameters, $body) = @_;
    my $least = () = $parameters =~ /\w+(?=,|\z)/g;
    my $most = () = $parameters =~ /\w+/g;
    no strict "refs";
    *$name = sub {
        @_ > $least && @_ <= $most + 1 or urxvt::link::croak("Usage: urxvt::img::$name(THIS, $parameters)" =~ s/, \)/)/r);
        $body->(@_);
    };
}

# The parameters of each method; "=" marks an optional one.
my %GIVES_NEW = (
    clone => "", reify => "", blur => "rh, rv", muladd => "mul, add", rotate => "x, y, phi", shade => "factor",
    scale => "new_width, new_height", sub_rect => "x, y, width, height", tint => "c",
    transform => "p11, p12, p13, p21, p22, p23, p31, p32, p33",
);
my %CHANGES = (
    add_alpha => "", brightness => "r, g, b, a=", contrast => "r, g, b, a=", draw => "img, op=, mask=",
    fill => "c, x=, y=, w=, h=", move => "dx, dy",
);
for my $name (keys %GIVES_NEW) { _define($name, $GIVES_NEW{$name}, sub { _new(_send("img_derive", $name, @_)) }) }
for my $name (keys %CHANGES)   { _define($name, $CHANGES{$name},   sub { _send("img_change", $name, @_) }) }

# Only a convolution changes an image that is not being transformed.
_define("filter", "name, params=", sub {
    my ($img, $name, $parameters) = @_;
    return $name eq "convolution" ? _new(_send("img_derive", "convolve", $img, @{ $parameters // [] })) : $img->clone;
});

sub _facts { urxvt::link::ask("img_facts", $_[0]{_id}) }
sub geometry { (&_facts)[ 0 .. 3 ] }
sub x { (&_facts)[0] }
sub w { (&_facts)[2] }
sub h { (&_facts)[3] }
*{y} = sub { (&_facts)[1] };

sub repeat_mode {
    _send("img_change", "repeat_mode", @_) if @_ > 1;
    return (&_facts)[4];
}

# No two images share pixels that could change.
sub unshare { }
sub pm { urxvt::link::croak("an image has no pixmap in urxvt-ts") }

sub DESTROY {
    local ($@, $?);
    urxvt::link::ask("img_release", $_[0]{_id});
}

sub _make { my ($request, $term, @args) = @_; _new(urxvt::link::ask($request, $term->_address, @args)) }

sub urxvt::term::new_img {
    my ($term, $format, @area) = @_;
    $format //= $term->resource("depth") == 32 ? urxvt::PictStandardARGB32() : urxvt::PictStandardRGB24();
    return _make("new_img", $term, $format, @area);
}

sub urxvt::term::new_img_from_root { _make("new_img_from_root", @_) }
sub urxvt::term::new_img_from_file { _make("new_img_from_file", @_) }
sub urxvt::term::set_background { urxvt::link::ask("set_background", $_[0]->_address, _plain($_[1]), $_[2]) }
sub urxvt::term::clr_background { urxvt::link::ask("clr_background", $_[0]->_address) }

# urxvt's object has no methods, and so can only show that a file is an image.
sub urxvt::pixbuf::new_from_file {
    local $@;
    return eval { bless [ $urxvt::TERM->new_img_from_file($_[-1]) ], "urxvt::pixbuf" };
}

sub _number {
    my ($prefix, $value, @names) = @_;
    urxvt::_define_constants(map +("$prefix$_", $value++), @names);
}

my @PORTER_DUFF = qw(Clear Src Dst Over OverReverse In InReverse Out OutReverse Atop AtopReverse Xor);
_number(Repeat         => 0,    qw(None Normal Pad Reflect));
_number(PictStandard   => 0,    qw(ARGB32 RGB24 A8 A4 A1));
_number(PictOp         => 0,    @PORTER_DUFF, qw(Add Saturate));
_number(PictOpDisjoint => 0x10, @PORTER_DUFF);
_number(PictOpConjoint => 0x20, @PORTER_DUFF);
_number(PictOp         => 0x30, qw(Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight),
    qw(Difference Exclusion HSLHue HSLSaturation HSLColor HSLLuminosity));

1;
