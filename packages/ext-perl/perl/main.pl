# The Perl process of urxvt-ts: serves the terminal's calls until its socket closes.
use strict;
use urxvt;

$0 = "urxvt-perl";
while (1) {
    urxvt::loop::wait_for_call();
    urxvt::link::serve_one();
}
