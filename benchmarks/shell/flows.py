"""Times open and forced flows and a curve of Hopf points, beside known values and scaled targets."""

import argparse
import cmath
import json
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import against
from timing import EXAMPLES, FLOQ, Timing, heading, row, run

# The targets are for a machine on which this release's 128² study takes so many seconds.
RELEASE = "a489afa"
UNIT = 350


@dataclass(frozen=True)
class Outcome:
    """A timed command. Its error is in the same terms as the allowance; its target is unscaled."""

    title: str
    timing: Timing
    seconds: float
    found: str
    known: str
    error: float
    allowance: float
    megabytes: Optional[float] = None


def floq(*arguments):
    timing = run(FLOQ, *arguments, "--json")
    return timing, json.loads(timing.output)


def upper_half(values):
    return [complex(each["re"], each["im"]) for each in values if each["im"] >= 0]


def polar(multipliers):
    return "; ".join(f"{abs(each):.4f} at ±{cmath.phase(each):.4f}" for each in multipliers)


def first_hopf(result):
    return next(event for event in result["events"] if event["kind"] == "hopf")


def floor():
    """One mesh, as in Semtex's test. The known multipliers are the converged ones of docs/validation.md."""
    options = ["--spanwise", 8.5, "--degree", 8, "--multipliers", 4]
    timing, result = floq("orbit", EXAMPLES / "oscillating-floor.toml", *options)
    known = [cmath.rect(0.9942, 1.5331), cmath.rect(0.9280, 1.3812)]
    ours = upper_half(result["points"][-1]["multipliers"])
    found = [min(ours, key=lambda own: abs(own - each)) for each in known]
    error = max(abs(own - each) for own, each in zip(found, known))
    return Outcome("The oscillating floor's multipliers", timing, 40, polar(found), polar(known), error, 3e-3)


def wake():
    """Robichaux, Balachandar and Vanka (1999). Studies and domains differ by 5%."""
    options = ["--spanwise", "0.5:8", "--accuracy", "1e-2"]
    timing, result = floq("continue", EXAMPLES / "square-cylinder.toml", *options)
    onset = next(event for event in result["events"] if "wavenumber" in event and event["branch"] > 0)
    found = f"Re {onset['value']:.2f} ± {onset['uncertainty']:.2g}, wavenumber {onset['wavenumber']:.3f}"
    error = abs(onset["value"] / 161 - 1)
    return Outcome("The wake's mode A", timing, 20 * 60, found, "Re 161", error, 5e-2, megabytes=6000)


def cavity():
    """The published values run from 4114 to 4140. There is no 99th Hopf point, so no orbits are followed."""
    options = ["--range=4000:4200", "--hopf", 99, "--accuracy", "1e-3"]
    timing, result = floq("continue", EXAMPLES / "open-cavity.toml", *options)
    hopf = first_hopf(result)
    found = f"Re {hopf['value']:.1f} ± {hopf['uncertainty']:.2g}"
    error = abs(hopf["value"] / 4127 - 1)
    return Outcome("The open cavity's Hopf point", timing, 120, found, "Re 4114 to 4140", error, 13 / 4127)


def channel():
    """Orszag (1971), on one mesh."""
    timing, result = floq("steady", EXAMPLES / "channel.toml", "--degree", 10)
    known = complex(0.00373967, 0.23752649)
    own = upper_half(result["points"][-1]["eigenvalues"])[0]
    texts = (f"{each.real:.8f} ± {each.imag:.8f}i" for each in (own, known))
    return Outcome("The channel's eigenvalue", timing, 5, *texts, abs(own - known), 1e-6)


def curves():
    """Only `track` is timed. The known values are those of docs/validation.md, good to 2e-5."""
    known = {0.65: 2_206_414, 0.75: 2_046_026}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "hopf")
        steady = ["--accuracy", "1e-5", "--range=2.05e6:2.15e6", "--hopf", 99, "--no-report"]
        _, start = floq("continue", EXAMPLES / "cavity.toml", *steady, "--out", folder)
        event = folder / first_hopf(start)["file"]
        timing, result = floq("track", event, "--vary", "Pr", "--range=0.65:0.75")
    points = [point["parameters"] for point in result["points"]]
    ends = [min(points, key=lambda point: abs(point["Pr"] - prandtl))["Ra"] for prandtl in known]
    error = max(abs(own / each - 1) for own, each in zip(ends, known.values()))
    texts = ("Ra " + "; ".join(f"{each:,.0f}" for each in values) for values in (ends, known.values()))
    return Outcome("The heated cavity's Hopf curve, at Pr 0.65 and 0.75", timing, UNIT / 3, *texts, error, 2e-5)


CASES = {case.__name__: case for case in (floor, wake, cavity, channel, curves)}


def study_seconds():
    launcher = against.build(RELEASE) / "floq"
    print(f"Timing the 128² study of {RELEASE}.", file=sys.stderr)
    return run(launcher, "continue", EXAMPLES / "cavity.toml", "--grid", 128).seconds


def show(outcome, scale):
    timing, target = outcome.timing, scale * outcome.seconds
    met = {
        "time": timing.seconds <= target,
        "memory": outcome.megabytes is None or timing.megabytes <= outcome.megabytes,
        "value": outcome.error <= outcome.allowance,
    }
    row(
        outcome.title,
        f"{timing.seconds:.1f}",
        f"{target:.1f}",
        f"{timing.megabytes:.0f}" + (f" of {outcome.megabytes}" if outcome.megabytes else ""),
        outcome.found,
        outcome.known,
        f"{outcome.error:.1e} of {outcome.allowance:.1e}",
        ", ".join(name for name, holds in met.items() if not holds) or "Nothing",
    )


def main():
    parser = argparse.ArgumentParser("benchmarks/run flows", description=__doc__)
    parser.add_argument("cases", nargs="*", help="by default all of " + ", ".join(CASES))
    parser.add_argument(
        "--study-seconds",
        type=float,
        help=f"the time of {RELEASE}'s 128² study on this machine, in place of running it",
    )
    asked = parser.parse_intermixed_args()
    if set(asked.cases) - set(CASES) or not (asked.study_seconds is None or asked.study_seconds > 0):
        parser.error("Give a positive time, and cases from " + ", ".join(CASES) + ".")
    run(FLOQ, "--version")
    seconds = asked.study_seconds or study_seconds()
    source = "is given as" if asked.study_seconds else "takes"
    print(f"The 128² study of {RELEASE} {source} {seconds:.0f} s, so targets are scaled by {seconds / UNIT:.2f}.\n")
    heading("Work", "Seconds", "Target, s", "Peak memory, MB", "floq", "Known", "Difference", "Missed")
    for name in asked.cases or CASES:
        show(CASES[name](), seconds / UNIT)


if __name__ == "__main__":
    main()
