"""Checks the error bars of --accuracy against refinements whose own bars are ten times smaller."""

import argparse
import json
import statistics
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from timing import EXAMPLES, FLOQ, heading, row, run

TIGHTER = 10

# No range here has so many Hopf points, so no orbits are followed.
STEADY = "--hopf 99"

# A title, the example, the accuracy and further options.
STUDIES = {
    "cavity": ("Cavity", "cavity", 1e-3, ""),
    "pr-0.6": ("Cavity, Pr 0.6", "cavity", 1e-4, f"--set Pr=0.6 --range=2.1e6:2.7e6 {STEADY}"),
    "pr-0.65": ("Cavity, Pr 0.65", "cavity", 1e-3, f"--set Pr=0.65 --range=2e6:2.7e6 {STEADY}"),
    "pr-0.75": ("Cavity, Pr 0.75", "cavity", 1e-5, f"--set Pr=0.75 --range=1.9e6:2.5e6 {STEADY}"),
    "tall": ("8:1 cavity", "tall-cavity", 1e-4, STEADY),
    "pr-0.015": ("4:1 cavity, Pr 0.015", "low-prandtl", 1e-3, STEADY),
    "pr-0.02": ("4:1 cavity, Pr 0.02", "low-prandtl", 1e-4, f"--set Pr=0.02 --range=2000:3000 {STEADY}"),
    "pr-0.025": ("4:1 cavity, Pr 0.025", "low-prandtl", 1e-3, f"--set Pr=0.025 --range=2000:4000 {STEADY}"),
    "below": ("Heated from below", "heated-from-below", 1e-4, "--range=2000:25000"),
    "lid": ("Lid-driven square", "lid-driven", 1e-3, "--range=7900:8100 --max-step 100 " + STEADY),
    "adiabatic": ("Adiabatic square", "adiabatic-square", 1e-3, f"--range=1.8e8:1.9e8 --max-step 5e6 {STEADY}"),
}  # fmt: skip


@dataclass(frozen=True)
class Check:
    """An event's bar, and its distance from the better value."""

    bar: float
    error: float


def check(folder, title, example, accuracy, options):
    """Prints a row for each event of one study."""
    first = folder / "first.json"
    if not first.exists():
        study = [EXAMPLES / f"{example}.toml", "--accuracy", accuracy, *options.split()]
        output = run(FLOQ, "continue", *study, "--out", folder / "run", "--no-report", "--json").output
        first.write_text(output)
    checks = []
    for index, event in enumerate(json.loads(first.read_text())["events"]):
        value, bar = event["value"], event["uncertainty"]
        better = refined(folder / "run", index, bar / TIGHTER)
        checks.append(Check(bar, abs(value - better["value"])))
        mesh = "{}×{}, {}".format(*event["elements"], event["degree"])
        share = f"{checks[-1].error / bar:.2f}"
        row(title, f"{accuracy:g}", event["kind"], mesh, with_bar(event), with_bar(better), share)
    return checks


def refined(folder, index, bar):
    """Raises an event's degree until its bar is as small as this."""
    while True:
        event = json.loads((folder / "result.json").read_text())["events"][index]
        if event["uncertainty"] <= bar:
            return event
        run(FLOQ, "refine", folder, "--degrees", event["degree"] + 1, "--events", index + 1)


def with_bar(event):
    """The value to the second digit of its bar."""
    places = 1 - int(f"{event['uncertainty']:.1e}".split("e")[1])
    texts = (f"{round(event[key], places):,.{max(places, 0)}f}" for key in ("value", "uncertainty"))
    return " ± ".join(texts)


def main():
    parser = argparse.ArgumentParser("benchmarks/run bars", description=__doc__)
    parser.add_argument("studies", nargs="*", help="by default all of " + ", ".join(STUDIES))
    parser.add_argument("--keep", type=Path, help="a folder for the runs, from which they resume")
    asked = parser.parse_intermixed_args()
    if set(asked.studies) - set(STUDIES):
        parser.error("Give studies from " + ", ".join(STUDIES) + ".")
    heading("Flow", "Accuracy", "Event", "Elements, degree", "Value", "Ten times better", "Error / bar")
    checks = []
    with tempfile.TemporaryDirectory() as scratch:
        for name in asked.studies or STUDIES:
            folder = (asked.keep or Path(scratch)).resolve() / name
            folder.mkdir(parents=True, exist_ok=True)
            checks += check(folder, *STUDIES[name])
    shares = [each.error / each.bar for each in checks]
    inside = sum(share <= 1 for share in shares)
    median = statistics.median(shares)
    print(
        f"\n{inside} of {len(shares)} lie inside their bars. The largest error is {max(shares):.2f} bars,"
        f" and the median {median:.2f}."
    )
    if inside < 0.95 * len(shares) or max(shares) > 2 or median < 0.1:
        sys.exit("The bars are too narrow or too wide.")


if __name__ == "__main__":
    main()
