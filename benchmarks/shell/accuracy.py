"""A threshold's error against time and memory, on finite volumes and on spectral elements."""

import argparse
import json
import math
import sys
from dataclasses import dataclass
from pathlib import Path

from timing import EXAMPLES, FLOQ, ROOT, heading, row, run

VOLUMES = "Finite volumes"
ELEMENTS = "Elements"


@dataclass(frozen=True)
class Threshold:
    """An event of the cavity, the study that finds it last, and the meshes to try."""

    title: str
    known: float
    study: str
    grids: tuple[int, ...]
    elements: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Measurement:
    method: str
    error: float
    seconds: float
    megabytes: float


# The known values come from a separate code with one element of high degree; see docs/validation.md.
THRESHOLDS = {
    "hopf": Threshold(
        "The Hopf point",
        2_108_077.6,
        "--range=2.05e6:2.15e6 --max-step 1e5 --hopf 99",
        (64, 128, 320),
        ((4, 8), (6, 8), (6, 10)),
    ),
    "neimark-sacker": Threshold(
        "The last Neimark-Sacker point",
        6.304e6,
        "--range=2e6:6.5e6",
        (64, 128, 192),
        ((6, 8), (8, 8), (8, 9)),
    ),
}


def measure(threshold, method, mesh, options):
    study = [EXAMPLES / "cavity.toml", *threshold.study.split(), *options]
    timing = run(FLOQ, "continue", *study, "--no-report", "--json")
    value = json.loads(timing.output)["events"][-1]["value"]
    error = abs(value / threshold.known - 1)
    row(method, mesh, f"{value:,.0f}", f"{error:.1e}", f"{timing.seconds:.1f}", f"{timing.megabytes:.0f}")
    return Measurement(method, error, timing.seconds, timing.megabytes)


def table(threshold):
    print(f"\n{threshold.title}\n")
    heading("Method", "Mesh", "Ra", "Error", "Seconds", "MB")
    volumes = [measure(threshold, VOLUMES, f"{n}×{n}", ["--grid", n]) for n in threshold.grids]
    elements = [
        measure(threshold, ELEMENTS, f"{n}×{n}, degree {p}", ["--grid", n, "--degree", p])
        for n, p in threshold.elements
    ]
    compare(volumes, elements)
    return volumes + elements


def compare(volumes, elements):
    """Elements count as having reached an error only if all finer ones have too."""
    coarse, fine = volumes[-2:]
    worst = [max(each.error for each in elements[k:]) for k in range(len(elements))]
    for error, mesh in zip(worst, elements):
        if error <= fine.error:
            power = math.log(fine.seconds / coarse.seconds) / math.log(coarse.error / fine.error)
            needed = fine.seconds * (fine.error / error) ** power
            print(
                f"\nElements are within {fine.error:.1e} {fine.seconds / mesh.seconds:.0f} times sooner."
                f" For their {error:.1e}, the last two grids predict {needed / mesh.seconds:.0f} times."
            )
            return


def draw(results, file):
    try:
        from matplotlib import pyplot
    except ImportError:
        print("The figure needs matplotlib (Debian's python3-matplotlib).", file=sys.stderr)
        return
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "floq", "font.size": 9})
    figure, rows = pyplot.subplots(
        len(results), 2, figsize=(7, 2.6 * len(results)), sharey="row", squeeze=False, layout="constrained"
    )
    for (title, measurements), panels in zip(results.items(), rows):
        for panel, cost, label in zip(panels, ("seconds", "megabytes"), ("Seconds", "Peak memory, MB")):
            for method, style in ((VOLUMES, "s--"), (ELEMENTS, "o-")):
                own = [each for each in measurements if each.method == method]
                panel.loglog([getattr(each, cost) for each in own], [each.error for each in own], style, label=method)
            panel.set_xlabel(label)
            panel.xaxis.set_major_locator(pyplot.LogLocator(subs=(1, 2, 5)))
            panel.xaxis.set_major_formatter("{x:g}")
            panel.xaxis.set_minor_formatter(pyplot.NullFormatter())
        panels[0].set_ylabel("Relative error")
        panels[0].set_title(title, loc="left")
    rows[0][1].legend()
    file.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(file, metadata={"Date": None})
    print(f"\nThe figure is {file}.")


def main():
    parser = argparse.ArgumentParser("benchmarks/run accuracy", description=__doc__)
    parser.add_argument("thresholds", nargs="*", help="by default " + " and ".join(THRESHOLDS))
    parser.add_argument("--figure", type=Path, default=ROOT / "target" / "accuracy.svg")
    asked = parser.parse_intermixed_args()
    if set(asked.thresholds) - set(THRESHOLDS):
        parser.error("Give thresholds from " + ", ".join(THRESHOLDS) + ".")
    run(FLOQ, "--version")
    chosen = [THRESHOLDS[name] for name in asked.thresholds or THRESHOLDS]
    draw({threshold.title: table(threshold) for threshold in chosen}, asked.figure)


if __name__ == "__main__":
    main()
