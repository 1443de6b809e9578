"""Runs commands as a user does, from the shell, and measures them."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FLOQ = ROOT / "floq"
EXAMPLES = ROOT / "examples"


@dataclass(frozen=True)
class Timing:
    """One finished command: its seconds on the clock and on the processors, and what it printed."""

    seconds: float
    cpu: float
    megabytes: float
    output: str


def run(*command, folder=None, text=""):
    """Runs a command with a text as its input, by default in an empty folder. Exits if it fails."""
    words = [str(word) for word in command]
    with tempfile.TemporaryDirectory() as scratch:
        given, out, err = (Path(scratch, name) for name in ("in", "out", "err"))
        given.write_text(text)
        with given.open() as stdin, out.open("w") as stdout, err.open("w") as stderr:
            start = time.perf_counter()
            child = subprocess.Popen(
                words, cwd=folder or scratch, stdin=stdin, stdout=stdout, stderr=stderr
            )
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            sys.exit(f"{' '.join(words)} failed:\n{out.read_text()[-2000:]}{err.read_text()[-2000:]}")
        # Linux counts the peak resident size in KiB, and macOS in bytes.
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return Timing(seconds, usage.ru_utime + usage.ru_stime, peak / 1e6, out.read_text())


def alternate(runs, *sides):
    """Calls each side in turn, so that all meet the same load, and gives the median run of each."""
    rounds = [[side() for side in sides] for _ in range(runs)]
    return [sorted(own, key=lambda timing: timing.seconds)[runs // 2] for own in zip(*rounds)]


def row(*cells):
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def heading(*cells):
    row(*cells)
    print("|---" * len(cells) + "|", flush=True)
