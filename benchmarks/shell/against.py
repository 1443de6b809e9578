"""Times this build beside another commit's, with equal threads and default options."""

import argparse
import csv
import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import diagrams
from timing import EXAMPLES, FLOQ, ROOT, alternate, heading, row, run

GRID = os.environ.get("BENCHMARK_GRID", "128")
CAVITY = [EXAMPLES / "cavity.toml", "--grid", GRID]
STUDY = ["continue", *CAVITY]

# About twenty periods of the orbit.
SIMULATED_TIME = 100

# The exact simulation takes steps of order 4 that are this many times shorter.
REFINEMENT = 3

CHAINS = (20, 30, 40, 60, 120)


class Comparison:
    """The rows. Each gives its title, the two timings, and a remark."""

    def __init__(self, commit, runs):
        self.home = build(commit)
        self.other = self.home / "floq"
        self.runs = runs

    def rows(self):
        rows = {
            "floquet": self.floquet,
            "study": lambda: self.both(f"The {GRID}² study", STUDY, 1),
            "accuracy": self.accuracy,
            "threads": self.threads,
            "simulate": self.simulate,
            "shooting": self.shooting,
            "lorenz": lambda: self.both("The Lorenz branch", diagrams.LORENZ_ORBITS, 5),
            "enzyme": lambda: self.both("The enzyme, `--hopf all`", diagrams.ENZYME, 5),
        }
        for size in CHAINS:
            rows[f"chain-{size}"] = lambda size=size: self.both(
                f"The chain, {size} variables", diagrams.chain(size), 3
            )
        rows["brusselator-60"] = lambda: self.both(
            "The Brusselator, 60 variables", diagrams.brusselator(60), 1
        )
        return rows

    def both(self, title, arguments, runs):
        old, new = self.alternate(runs, [self.other, *arguments], [FLOQ, *arguments])
        return title, old, new, f"CPU {old.cpu:.1f} s and {new.cpu:.1f} s"

    def alternate(self, runs, first, second):
        return alternate(self.runs or runs, lambda: run(*first), lambda: run(*second))

    def orbit(self):
        """The cavity's orbit at Ra 5e6, as the other commit stores it."""
        folder = self.home / "target" / f"orbit-{GRID}"
        options = ["--set", "Ra=5e6", "--multipliers", "0", "--out", folder, "--json"]
        points = json.loads(run(self.other, "orbit", *CAVITY, *options).output)["points"]
        return folder / points[-1]["file"]

    def floquet(self):
        title = f"`floquet` on a stored {GRID}² orbit"
        _, old, new, _ = self.both(title, ["floquet", self.orbit(), "--json"], 3)
        theirs, ours = (multipliers(timing.output) for timing in (old, new))
        apart = max(min(abs(one - other) for other in ours) for one in theirs)
        return title, old, new, f"The multipliers differ by {apart:.1e}"

    def accuracy(self):
        converged = [FLOQ, "continue", EXAMPLES / "cavity.toml", "--accuracy", "1e-3"]
        old, new = self.alternate(1, [self.other, *STUDY], converged)
        return "The study with `--accuracy 1e-3`", old, new, f"Against the other's on {GRID}²"

    def threads(self):
        one, two = self.alternate(1, *([FLOQ, *STUDY, "--threads", count] for count in (1, 2)))
        return f"The {GRID}² study on two threads", one, two, "Against this build on one thread"

    def simulate(self):
        """If this build is the less accurate by default, its step is shortened until it is not."""
        command = ["simulate", *CAVITY, "--from", self.orbit(), "--time", SIMULATED_TIME]
        every_step = ["--every", SIMULATED_TIME * 1e-6]
        theirs = series(run(self.other, *command, *every_step).output)
        kept = self.home / "target" / f"exact-{GRID}-{SIMULATED_TIME}.csv"
        if not kept.exists():
            step = SIMULATED_TIME / (REFINEMENT * len(theirs))
            kept.write_text(run(self.other, *command, "--order", 4, "--step", step).output)
        exact = series(kept.read_text())
        ours = series(run(FLOQ, *command, *every_step).output)
        steps, fixed = len(ours), []
        while error(ours, exact) > 1.1 * error(theirs, exact) and steps < REFINEMENT * len(theirs):
            steps = round(1.2 * steps)
            fixed = ["--step", SIMULATED_TIME / steps]
            ours = series(run(FLOQ, *command, *fixed).output)
        old, new = self.alternate(3, [self.other, *command], [FLOQ, *command, *fixed])
        errors = " and ".join(f"{error(series(each.output), exact):.1e}" for each in (old, new))
        remark = f"Errors {errors}" + (f", with `--step {fixed[1]:.3g}`" if fixed else "")
        return f"`simulate` on {GRID}² for {SIMULATED_TIME} units of time", old, new, remark

    def shooting(self):
        """Each build's own table holds the times, without the start of Java or the preparation."""
        options = ["shooting", "--grid", GRID, "--runs", self.runs or 3]
        old, new = (run(home / "benchmarks" / "run", *options) for home in (self.home, ROOT))
        ours = total(new.output, "floq")
        remark = f"Against this build's shooting: {total(new.output, 'Shooting') / ours:.2f}"
        return (
            f"Orbit and multipliers on {GRID}², against shooting",
            replace(old, seconds=total(old.output, "Shooting"), megabytes=0),
            replace(new, seconds=ours, megabytes=0),
            remark,
        )


def build(commit):
    """The folder in which a commit is built."""
    name = run("git", "rev-parse", "--verify", commit + "^{commit}", folder=ROOT).output.strip()
    home = ROOT / "target" / "against" / name
    if not home.exists():
        fresh = home.with_suffix(".new")
        shutil.rmtree(fresh, ignore_errors=True)
        fresh.mkdir(parents=True)
        archive = subprocess.run(["git", "archive", name], cwd=ROOT, check=True, capture_output=True)
        subprocess.run(["tar", "-x", "-C", fresh], input=archive.stdout, check=True)
        fresh.rename(home)
    print("Building both, if need be.", file=sys.stderr)
    for launcher in (home / "floq", FLOQ):
        run(launcher, "--version")
    return home


def multipliers(output):
    point = json.loads(output)["points"][-1]
    return [complex(each["re"], each["im"]) for each in point["multipliers"]]


def series(output):
    """The rows of a simulation, as numbers by name."""
    rows = csv.DictReader(output.splitlines())
    return [{name: float(value) for name, value in each.items()} for each in rows]


def error(rows, exact):
    """The largest error of a measure at the end, relative to the largest size of that measure."""
    sizes = {name: max(abs(each[name]) for each in exact) for name in exact[0]}
    return max(
        abs(rows[-1][name] - exact[-1][name]) / size for name, size in sizes.items() if size > 1e-6
    )


def total(table, method):
    """The column "Both" of a table of benchmarks/run shooting."""
    return float(re.search(rf"^\| {method} \|[^|]*\|[^|]*\| ([\d.]+) ", table, re.MULTILINE)[1])


def main():
    names = ["floquet", "study", "accuracy", "threads", "simulate", "shooting", "lorenz", "enzyme"]
    names += [f"chain-{size}" for size in CHAINS] + ["brusselator-60"]
    parser = argparse.ArgumentParser(
        "benchmarks/run against",
        description=__doc__,
        epilog="BENCHMARK_GRID sets the cavity's grid, in place of 128.",
    )
    parser.add_argument("commit")
    parser.add_argument("rows", nargs="*", help="by default all of " + ", ".join(names))
    parser.add_argument("--runs", type=int, help="of each side, of which the median is shown")
    asked = parser.parse_intermixed_args()
    if set(asked.rows) - set(names) or (asked.runs is not None and asked.runs < 1):
        parser.error("Give at least one run, and rows from " + ", ".join(names) + ".")
    rows = Comparison(asked.commit, asked.runs).rows()
    heading("Work", f"{asked.commit}, s", "This build, s", "Ratio", "Peak memory, MB", "Remark")
    for name in asked.rows or names:
        title, old, new, remark = rows[name]()
        memory = f"{old.megabytes:.0f} and {new.megabytes:.0f}" if new.megabytes else ""
        times = (old.seconds, new.seconds, old.seconds / new.seconds)
        row(title, *(f"{value:.2f}" for value in times), memory, remark)


if __name__ == "__main__":
    main()
