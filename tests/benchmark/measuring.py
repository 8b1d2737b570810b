"""Clocks, and the rows of the table."""

import subprocess
import sys
import time
import timeit

PER_MIB = 1024**2 if sys.platform == "darwin" else 1024
# A child starts with its parent's peak memory, so a small process starts the command.
_LAUNCHER = """
import resource, subprocess, sys
done = subprocess.run(sys.argv[1:], capture_output=True, text=True)
if done.returncode not in (0, 1):
    sys.exit(done.stderr)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss)
"""


def best(work, repeat=3, number=1):
    return min(timeit.repeat(work, repeat=repeat, number=number)) / number


def spent(work, repeat):
    """Processor time, which is steadier than the clock's."""
    return min(timeit.repeat(work, timer=time.process_time, repeat=repeat, number=1))


def command(name, source, output, *options, repeat=3):
    """The least processor time of a command in seconds, start-up included, and its peak memory in MiB."""
    arguments = [sys.executable, "-m", "xl_composite", name, source, "-o", output, "--force", *options]
    runs = [
        subprocess.check_output([sys.executable, "-c", _LAUNCHER, *arguments]).split() for _ in range(repeat)
    ]
    return min(float(seconds) for seconds, _ in runs), max(float(peak) for _, peak in runs) / PER_MIB


def shown(seconds):
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1e3:.{0 if seconds > 0.01 else 2}f} ms"


def slower(what, ours, other, against, most):
    said = f"{ours / other:.2f} × {against} ({shown(other)})"
    return what, shown(ours), said, f"at most {most} ×", ours <= most * other


def faster(what, ours, other, against, least):
    said = f"{other / ours:.0f} × faster than {against} ({shown(other)})"
    return what, shown(ours), said, f"at least {least} ×", other >= least * ours


def under(what, peak, most):
    return what, f"{peak:.0f} MiB", "", f"under {most} MiB", peak < most
