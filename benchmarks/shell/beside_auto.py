"""Times whole diagrams by floq and by AUTO-07p, and shows how accurate each is."""

import argparse
import json
import math
import os
import shutil
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import diagrams
from timing import FLOQ, ROOT, Timing, alternate, heading, row, run

AUTO = Path(os.environ.get("AUTO_DIR", "/usr/lib/auto-07p"))
MODELS = ROOT / "benchmarks" / "auto"

# The types of point in AUTO's file fort.7.
HOPF, FOLD_OF_ORBITS = 3, 5


@dataclass(frozen=True)
class Diagram:
    """A steady branch and the orbits from its first Hopf point.

    AUTO's constants give it about as many orbits as floq takes, on the cheapest mesh that was found
    to keep its error below 1e-9. Where no exact values are known, AUTO on a fine mesh gives them.
    """

    title: str
    arguments: list
    model: str
    common: dict
    steady: dict
    orbits: dict
    exact: "Outcome | None" = None


@dataclass(frozen=True)
class Outcome:
    """The parameter at each event, and the period if the orbits end at the end of the range."""

    events: list
    period: "float | None"
    orbits: int = 0

    def error(self, exact):
        errors = [min(abs(found / value - 1) for value in exact.events) for found in self.events]
        return max(errors + ([abs(self.period / exact.period - 1)] if exact.period else []))


def lorenz():
    return Diagram(
        "Lorenz, ρ from 26 to 15",
        diagrams.LORENZ_FROM_HOPF,
        "lorenz",
        {"NDIM": 3, "UZSTOP": {1: 15}},
        {"DS": -0.1, "DSMAX": 0.8},
        {"DS": 0.1, "DSMAX": 0.6, "NTST": 10, "NCOL": 7},
    )


def enzyme():
    return Diagram(
        "The enzyme",
        diagrams.ENZYME,
        "enzyme",
        {"NDIM": 2, "UZSTOP": {1: 6}},
        {"DS": 1, "DSMAX": 4},
        # The orbits shrink onto the second Hopf point, where AUTO would turn back.
        {"DS": 0.5, "DSMAX": 3, "NTST": 15, "NCOL": 6, "STOP": ["LP3", "BP1"]},
    )


def chain(variables, step):
    points = (4 * math.sin(k * math.pi / (variables + 2)) ** 2 for k in range(1, variables // 2))
    return Diagram(
        f"The chain, {variables} variables",
        diagrams.chain(variables),
        "chain",
        {"NDIM": variables, "UZSTOP": {1: diagrams.CHAIN_END}},
        {"DS": 0.002, "DSMAX": 0.005},
        {"DS": step / 2, "DSMAX": step, "NTST": 6, "NCOL": 5},
        Outcome([mu for mu in points if mu < diagrams.CHAIN_END], 2 * math.pi),
    )


ROWS = {
    "lorenz": lorenz,
    "enzyme": enzyme,
    "chain-20": lambda: chain(20, 0.03),
    "chain-60": lambda: chain(60, 0.05),
    "chain-120": lambda: chain(120, 0.21),
}


def constants(*parts):
    """AUTO's input. It computes stability and looks for bifurcations, and writes no diagnostics."""
    usual = {"JAC": 1, "ILP": 1, "ISP": 2, "ISW": 1, "IAD": 3, "IADS": 1, "MXBF": 0, "IID": 0}
    usual |= {"NMX": 2000, "NPR": 2000, "NPAR": 14, "ITMX": 12, "ITNW": 7, "NWTN": 3, "THL": {11: 0}}
    usual |= {"DSMIN": 1e-12, "EPSL": 1e-7, "EPSU": 1e-7, "EPSS": 1e-6}
    for part in parts:
        usual |= part
    return "".join(f"{name}={value!r}\n" for name, value in usual.items())


def points(folder):
    """The lines of fort.7: branch, point, type, label, the parameter, and last the period."""
    lines = (line.split() for line in (folder / "fort.7").read_text().splitlines())
    return [line for line in lines if line and line[0] != "0"]


def follow(diagram, folder, threads=1):
    """Runs AUTO's compiled program on both branches. The output is the outcome's fields as JSON."""
    program = ["env", f"OMP_NUM_THREADS={threads}", folder / "program"]
    steady = {"IPS": 1, "IRS": 0, "ICP": [1], "EPSL": 1e-11, "EPSU": 1e-11, "EPSS": 1e-10}
    given = constants(diagram.common, diagram.steady, steady)
    first = run(*program, folder=folder, text=given)
    hopf = [line for line in points(folder) if int(line[2]) == HOPF]
    (folder / "fort.8").replace(folder / "s.steady")
    start = {"IPS": 2, "IRS": int(hopf[0][3]), "ICP": [1, 11], "s": "steady"}
    second = run(*program, folder=folder, text=constants(diagram.common, diagram.orbits, start))
    orbits = points(folder)
    # The Hopf point at which the orbits may end looks like a last fold.
    folds = [line for line in orbits[:-1] if int(line[2]) % 10 == FOLD_OF_ORBITS]
    at_end = math.isclose(float(orbits[-1][4]), diagram.common["UZSTOP"][1], rel_tol=1e-6)
    events = [float(line[4]) for line in hopf + folds]
    outcome = [events, float(orbits[-1][-1]) if at_end else None, len(orbits)]
    return Timing(first.seconds + second.seconds, first.cpu + second.cpu, 0, json.dumps(outcome))


def outcome_of_floq(output):
    result = json.loads(output)
    orbits = [point for point in result["points"] if point["kind"] == "orbit"]
    events = [event["value"] for event in result["events"]]
    return Outcome(events, orbits[-1]["period"], len(orbits))


def compare(diagram, runs):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        sources = [MODELS / f"{diagram.model}.f90", MODELS / "unused.f90", *AUTO.glob("lib/*.o")]
        compiling = run("gfortran", "-O2", "-fopenmp", *sources, "-o", "program", folder=folder)
        fine = replace(diagram, orbits=diagram.orbits | {"NTST": 40, "NCOL": 7})
        exact = diagram.exact or Outcome(*json.loads(follow(fine, folder).output))
        ours, *by_threads = alternate(
            runs,
            lambda: run(FLOQ, *diagram.arguments, "--json"),
            lambda: follow(diagram, folder),
            lambda: follow(diagram, folder, os.cpu_count()),
        )
    theirs = min(by_threads, key=lambda timing: timing.seconds)
    for name, timing, outcome, extra in (
        ("floq", ours, outcome_of_floq(ours.output), ""),
        ("AUTO", theirs, Outcome(*json.loads(theirs.output)), f"{compiling.seconds:.2f}"),
    ):
        row(
            *(diagram.title if name == "floq" else "", name),
            *(f"{timing.seconds:.2f}", f"{timing.cpu:.2f}", extra, outcome.orbits),
            *(f"{len(outcome.events)} of {len(exact.events)}", f"{outcome.error(exact):.0e}"),
        )


def main():
    parser = argparse.ArgumentParser("benchmarks/run auto", description=__doc__)
    parser.add_argument("rows", nargs="*", help="by default all of " + ", ".join(ROWS))
    parser.add_argument("--runs", type=int, default=3, help="of which the median is shown")
    asked = parser.parse_intermixed_args()
    if set(asked.rows) - set(ROWS) or asked.runs < 1:
        parser.error("Give at least one run, and rows from " + ", ".join(ROWS) + ".")
    if not (any(AUTO.glob("lib/*.o")) and shutil.which("gfortran")):
        print(f"Skipped: this needs gfortran, and AUTO-07p in {AUTO} (Debian's auto-07p).")
        return
    run(FLOQ, "--version")
    heading("Diagram", "Program", "Seconds", "CPU, s", "Compiling, s", "Orbits", "Events", "Error")
    for name in asked.rows or ROWS:
        compare(ROWS[name](), asked.runs)


if __name__ == "__main__":
    main()
