"""Reads the cavity's ParaView files with VTK, and checks them against what they must satisfy."""

import json
import math
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader

FIELDS = ("velocity", "pressure", "temperature", "vorticity", "streamfunction")


class Grid:
    def __init__(self, file: Path) -> None:
        reader = vtkXMLRectilinearGridReader()
        reader.SetFileName(str(file))
        reader.Update()
        assert reader.GetErrorCode() == 0, file
        self.data = reader.GetOutput()
        self.n = self.data.GetDimensions()[0] - 1
        assert self.data.GetDimensions() == (self.n + 1, self.n + 1, 1) and self.n > 1, file
        self.x = [self.data.GetXCoordinates().GetValue(i) for i in range(self.n + 1)]
        self.y = [self.data.GetYCoordinates().GetValue(j) for j in range(self.n + 1)]
        self.corners = [(i, j) for i in range(self.n + 1) for j in range(self.n + 1)]

    def at(self, name: str, i: int, j: int, component: int = 0) -> float:
        array = self.data.GetPointData().GetArray(name)
        return array.GetComponent(self.data.ComputePointId([i, j, 0]), component)

    def constant(self, name: str) -> float:
        return self.data.GetFieldData().GetArray(name).GetValue(0)

    def d_dx(self, name: str, i: int, j: int, component: int = 0) -> float:
        return slope(self.x, i, [self.at(name, i + k, j, component) for k in (-1, 0, 1)])

    def d_dy(self, name: str, i: int, j: int, component: int = 0) -> float:
        return slope(self.y, j, [self.at(name, i, j + k, component) for k in (-1, 0, 1)])


def slope(line: list[float], k: int, values: list[float]) -> float:
    """Of the parabola through three neighbours."""
    left, right = line[k] - line[k - 1], line[k + 1] - line[k]
    return ((values[1] - values[0]) * right / left + (values[2] - values[1]) * left / right) / (left + right)


def agree(what: str, pairs: list[tuple[float, float]], tolerance: float) -> None:
    error = math.dist(*zip(*pairs)) / math.hypot(*(expected for _, expected in pairs))
    assert error < tolerance, f"{what}: relative error {error:.2g}"


def collection(file: Path) -> list[tuple[float, Grid]]:
    """VTK has no reader of .pvd files, which are ParaView's lists of VTK files."""
    root = ElementTree.parse(file).getroot()
    assert root.get("type") == "Collection"
    return [(float(item.get("timestep")), Grid(file.parent / item.get("file")))
            for item in root.findall("Collection/DataSet")]


def check_motion(grid: Grid, suffix: str = "") -> None:
    velocity, psi = "velocity" + suffix, "streamfunction" + suffix
    inner = [(i, j) for i, j in grid.corners if 0 < i < grid.n and 0 < j < grid.n]
    agree("u", [(grid.at(velocity, i, j, 0), grid.d_dy(psi, i, j)) for i, j in inner], 1e-4)
    agree("v", [(grid.at(velocity, i, j, 1), -grid.d_dx(psi, i, j)) for i, j in inner], 1e-4)
    # Differences over two cells, against floq's over one: equal only to the grid's accuracy.
    curl = [grid.d_dx(velocity, i, j, 1) - grid.d_dy(velocity, i, j, 0) for i, j in inner]
    agree("vorticity", list(zip([grid.at("vorticity" + suffix, *ij) for ij in inner], curl)), 0.5)
    assert all(grid.at(velocity, *ij, k) == 0 for ij in set(grid.corners) - set(inner) for k in range(3))


def check_state(grid: Grid) -> None:
    check_motion(grid)
    n = grid.n
    agree("x", [(x, (1 - math.cos(math.pi * i / n)) / 2) for i, x in enumerate(grid.x)], 1e-14)
    walls = [(i, j) for i, j in grid.corners if {i, j} & {0, n}]
    agree("wall temperature", [(grid.at("temperature", i, j), 0.5 - grid.x[i]) for i, j in walls], 1e-6)


def check(run: Path, frames: int) -> None:
    (folder,) = (run / "paraview").iterdir()
    points = json.loads((run / "result.json").read_text())["points"]
    (point,) = [p for p in points if p["file"].replace("/", "-") == folder.name + ".h5"]

    base = Grid(folder / "base.vtr")
    check_state(base)
    assert base.constant("Ra") == point["parameters"]["Ra"]
    core = [(base.n // 2, j) for j in range(base.n // 4, 3 * base.n // 4 + 1)]
    buoyancy = [(base.d_dy("pressure", *ij), base.constant("Pr") * base.at("temperature", *ij)) for ij in core]
    agree("hydrostatic core", buoyancy, 0.05)

    orbit = collection(folder / "orbit.pvd")
    assert len(orbit) == frames
    for k, (time, grid) in enumerate(orbit):
        assert math.isclose(time, point["period"] * k / frames) and grid.constant("TimeValue") == time
        check_state(grid)
    least = [min(grid.at("streamfunction", *ij) for ij in grid.corners) for _, grid in orbit]
    agree("psi.min", [(min(least), point["measures"]["psi.min"])], 0.01)
    assert max(least) - min(least) > 1e-3 * -min(least), "the orbit stands still"

    listed = [m for m in point["multipliers"] if not m["neutral"] and m["im"] >= 0]
    modes = collection(folder / "modes.pvd")
    assert len(modes) >= len(listed) > 1
    for (_, grid), multiplier in zip(modes, listed):
        assert grid.constant("growth") == multiplier["exponent"]["re"]
        assert all(grid.data.GetPointData().HasArray(name + part)
                   for name in FIELDS for part in ("_real", "_imaginary"))
        check_motion(grid, "_real")
        assert math.isclose(max(grid.at("temperature_real", *ij) for ij in grid.corners), 1, rel_tol=1e-6)
        sign = -1 if multiplier["symmetry"] == "kept" else 1
        for name, parity in (("temperature_real", sign), ("pressure_real", -sign)):
            agree(f"symmetry of {name}",
                  [(grid.at(name, i, j), parity * grid.at(name, grid.n - i, grid.n - j)) for i, j in grid.corners],
                  1e-5)
