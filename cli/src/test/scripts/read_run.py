"""Reads run folders with h5py, as docs/run-folder.md describes them, and checks them against
their result.json. Usage: read_run.py DIR..."""

import json
import sys
import zlib
from pathlib import Path

import h5py
import numpy as np


def check_checksum(path, file):
    start = file["checksum"].id.get_offset()
    data = bytearray(path.read_bytes())
    data[start : start + 14] = b"crc32:00000000"
    assert file["checksum"][()].decode() == f"crc32:{zlib.crc32(data):08x}"


def first_state(file):
    state = file["state"][()]
    return state[0] + state[1::2].sum(axis=0) if file.attrs["scheme"] == b"fourier" else state[-1]


def check_flow(file):
    nx, ny = len(file["grid/x"]) - 1, len(file["grid/y"]) - 1
    state = first_state(file)
    corners = (nx - 1) * (ny - 1)
    psi = state[:corners].reshape(ny - 1, nx - 1)
    np.testing.assert_allclose(file["fields/psi"][1:-1, 1:-1], psi, atol=1e-13)
    if "theta" in file["fields"]:
        theta = state[corners:].reshape(ny, nx) + file["fields/reference_temperature"][()]
        np.testing.assert_allclose(file["fields/theta"], theta, atol=1e-13)
        if file.attrs["symmetric"]:
            np.testing.assert_allclose(theta, -theta[::-1, ::-1], atol=1e-13)


def check_ode(file):
    assert len(file["variables"]) == file["state"].shape[1]
    if file.attrs["kind"] == b"orbit":
        assert file["samples/time"][-1] == file.attrs["period"]
        np.testing.assert_allclose(file["samples/state"][0], first_state(file), atol=1e-12)


def check_point(point, file):
    assert file.attrs["kind"].decode() == point["kind"]
    assert dict(file["parameters"].attrs) == point["parameters"]
    assert dict(file["measures"].attrs) == point["measures"]
    if "multipliers" in point:
        growth, rotation = file["stability/exponent"][0]
        leading = np.exp(complex(growth, rotation) * file.attrs["period"])
        listed = point["multipliers"][0]
        np.testing.assert_allclose(leading, complex(listed["re"], listed["im"]), atol=1e-12)
        assert file["stability/modes"].shape[1:] == (2, file["state"].shape[1])


def check_folder(folder):
    result = json.loads((folder / "result.json").read_text())
    assert result["points"]
    for entry in result["points"] + result["events"]:
        with h5py.File(folder / entry["file"], "r") as file:
            assert file.attrs["format"] == 1
            assert json.loads(file["request"][()])["model"]["text"]
            check_checksum(folder / entry["file"], file)
            (check_flow if "grid" in file else check_ode)(file)
            if "value" in entry:
                assert file["event"].attrs["value"] == entry["value"]
            else:
                check_point(entry, file)
    print(f"{folder}: {len(result['points'])} points and {len(result['events'])} events read")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        check_folder(Path(name))
