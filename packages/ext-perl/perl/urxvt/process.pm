# In urxvt a script runs in the terminal's process. This keeps the habits that come of that, as $$ does.
package urxvt::process;
use strict;
use Cwd ();

$| = 1;

*CORE::GLOBAL::exit = sub (;$) {
    CORE::exit($_[0] // 0) unless urxvt::link::is_main();
    urxvt::signals::close_if_asked();
    urxvt::link::croak("exit would end every Perl script; \$self->destroy closes one window");
};

# Scripts ask /proc/self for the pid whose children are the shells.
*CORE::GLOBAL::readlink = sub (_) { $_[0] eq "/proc/self" ? $$ : CORE::readlink $_[0] };
*CORE::GLOBAL::getppid = sub () {
    open my $status, "<", "/proc/$$/status" or return CORE::getppid;
    local ($/, $_) = "\n";
    return (map /^PPid:\s*(\d+)/, <$status>)[0];
};
my $abs_path = \&Cwd::abs_path;
*Cwd::abs_path = *Cwd::realpath = sub { $_[0] =~ m{^/proc/self/?\z} ? "/proc/$$" : goto &$abs_path };

my $first_directory = Cwd::getcwd;

# Where a script has gone with chdir, if one has.
sub directory { scalar List::Util::first { $_ ne $first_directory } Cwd::getcwd }

# A new terminal starts there, unless it is told otherwise.
sub hand_on_directory {
    my ($term) = @_;
    $term->resource(chdir => $_) for grep defined && !defined $term->resource("chdir"), directory();
}

my %started;    # By the terminal, during this call

sub urxvt::term::exec_async {
    my $term = shift;
    # urxvt forks here, which flushes the script's files. So does an exec that fails.
    { local $!; exec { "/" } "" }
    my $directory = directory();
    my $usual = defined $directory && $term->resource(chdir => $directory);
    my @pid = urxvt::link::ask("method", $term->_address, "exec_async", @_);
    $term->resource(chdir => $usual) if defined $directory;
    $started{$_} = 1 for @pid;
    return wantarray ? @pid : $pid[0];
}

sub forget_started { %started = () }

# Those are the terminal's children. It collects none while it waits for us, so /proc keeps their status.
*CORE::GLOBAL::waitpid = sub ($$) {
    my ($pid, $flags) = @_;
    return CORE::waitpid($pid, $flags) unless $started{$pid};
    while (open my $stat, "<", "/proc/$pid/stat") {
        my @fields = split " ", readline($stat) =~ s/.*\)//sr;
        if ($fields[0] eq "Z") { $? = $fields[49]; return $pid }
        return 0 if $flags & POSIX::WNOHANG;
        select undef, undef, undef, 0.01;
    }
    return CORE::waitpid($pid, $flags);
};

1;
