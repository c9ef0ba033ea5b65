# A logical line: a run of wrapped rows.
package urxvt::line;
use strict;

# The line that on_line_update is about. It came with the call, which saves asking for it.
our $PREFETCHED;

sub _new {
    my ($class, $term, $beg, $end, $len, $ncol, $text, $epoch) = @_;
    return bless { term => $term, beg => $beg, end => $end, len => $len, ncol => $ncol, _text => $text, _epoch => $epoch },
        $class;
}

sub _at {
    my ($class, $term, $row) = @_;
    my $known = $PREFETCHED;
    return $known if $known && $known->{beg} == $row && $known->{term} == $term && $known->{_epoch} == $urxvt::link::EPOCH;
    my @description = urxvt::link::ask("line", $term->_address, $row);
    return $class->_new($term, @description, $urxvt::link::EPOCH);
}

sub beg { $_[0]{beg} }
sub end { $_[0]{end} }
sub l { $_[0]{len} }

sub t {
    my ($line, $text) = @_;
    return $line->{_text} if !defined $text && $line->{_epoch} == $urxvt::link::EPOCH;
    my ($term, $beg, $ncol) = @$line{qw(term beg ncol)};
    if (defined $text) {
        my $rows = int((length($text) + $ncol - 1) / $ncol);
        $term->ROW_t($_, substr $text, ($_ - $beg) * $ncol, $ncol) for grep $_ < $beg + $rows, $beg .. $line->{end};
        return unless defined wantarray;
    }
    return substr join("", map $term->ROW_t($_), $beg .. $line->{end}), 0, $line->{len};
}

sub r {
    my ($line, $rends) = @_;
    my ($term, $beg, $ncol) = @$line{qw(term beg ncol)};
    if ($rends) {
        my @rest = @$rends;
        @rest and $term->ROW_r($_, [ splice @rest, 0, $ncol ]) for $beg .. $line->{end};
        return unless defined wantarray;
    }
    my @all = map @{ $term->ROW_r($_) // [] }, $beg .. $line->{end};
    $#all = $line->{len} - 1 if @all > $line->{len};
    return \@all;
}

sub offset_of {
    my ($line, $row, $col) = @_;
    return ($row - $line->{beg}) * $line->{ncol} + $col;
}

sub coord_of {
    my ($line, $offset) = @_;
    use integer;
    return ($line->{beg} + $offset / $line->{ncol}, $offset % $line->{ncol});
}

1;
