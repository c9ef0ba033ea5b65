# The Perl process of urxvt-ts: serves the terminal's calls until its socket closes.
use strict;

# Scripts take every child of the terminal for a shell, so Perl must not be one.
BEGIN { exit if fork }

use urxvt;

# A signal to the terminal's process group comes here through the terminal, and must not come twice.
POSIX::setsid();
$0 = "urxvt-perl";
while (1) {
    # What dies here is a script's signal handler.
    eval { urxvt::loop::serve_next() while 1 };
    warn $@;
}
