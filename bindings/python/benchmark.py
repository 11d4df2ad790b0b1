"""Compares anosov with NumPy and MKL on one thread, and prints a Markdown table.

The contenders of a row alternate, and each figure is the median of the ratios of their rounds. The
rows for MKL need the package mkl_random.
"""

import ctypes
import ctypes.util
import importlib.util
import statistics
import sys
import timeit
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import anosov
import numpy as np

COUNT = 1 << 22
ROUNDS = 31
SYSTEMS = ["fast8", "k8"]


class Row(NamedTuple):
    """Statements on `rng` that do the same work. The fastest of `theirs` counts."""

    work: str
    rival: str
    ours: str
    theirs: list[str]
    calls: int = 1
    samples: int = COUNT


def rows(names: dict[str, Any]) -> Iterator[Row]:
    """Return the comparisons, and add the rivals that they use to `names`."""
    names["numpy"] = np.random.default_rng(42)
    for work, call in [
        ("f32 normals", "standard_normal(dtype=np.float32, out=f32)"),
        ("f64 normals", "standard_normal(out=f64)"),
        ("f32 uniforms", "random(dtype=np.float32, out=f32)"),
    ]:
        yield Row(work, "NumPy", f"rng.{call}", [f"numpy.{call}"])
    for call in ["random()", "standard_normal()", "normal(170, 8)", "integers(10)"]:
        yield Row(f"`{call}`", "NumPy", f"rng.{call}", [f"numpy.{call}"], 10_000, 1)
    call = "normal(next(means), 8)"
    work = "`normal`, with a new mean in each call"
    names["means"] = iter(np.linspace(0, 1, 6 * ROUNDS * 10_000).tolist())
    yield Row(work, "NumPy", f"rng.{call}", [f"numpy.{call}"], 10_000, 1)
    if importlib.util.find_spec("mkl_random"):
        yield from mkl_rows(names)


def mkl_rows(names: dict[str, Any]) -> Iterator[Row]:
    """Call MKL itself, because mkl_random has no float32 and cannot fill an existing array."""
    found = sorted(Path(sys.prefix).glob("lib/libmkl_rt.so*"))
    mkl = ctypes.CDLL(str(found[0]) if found else ctypes.util.find_library("mkl_rt"))
    mkl.MKL_Set_Num_Threads(1)
    ars5, stream = 15 << 20, ctypes.c_void_p()

    def call(function: str, method: int, array: Any, *parameters: float) -> None:
        address = ctypes.c_void_p(array.ctypes.data)
        floats = map(ctypes.c_float, parameters)
        if status := getattr(mkl, function)(method, stream, array.size, address, *floats):
            raise RuntimeError(f"{function} failed with the status {status}")

    if status := mkl.vslNewStream(ctypes.byref(stream), ars5, 42):
        raise RuntimeError(f"vslNewStream failed with the status {status}")
    names["mkl"] = call
    words = ["mkl('viRngUniformBits', 0, u32)", "mkl('viRngUniformBits32', 0, u32)"]
    yield Row("words", "MKL's ARS5", "rng.sample('u32', out=u32)", words)
    # The methods are Box-Muller, Box-Muller in pairs, and the inverse CDF.
    normals = [f"mkl('vsRngGaussian', {method}, f32, 0, 1)" for method in range(3)]
    yield Row("f32 normals", "MKL's ARS5", "rng.standard_normal(out=f32)", normals)


def rounded(time: float) -> str:
    """Return three significant digits, with no exponent."""
    return f"{float(f'{time:.3g}'):g}"


def measure(row: Row, names: dict[str, Any]) -> list[str]:
    """Return the rival's time for a sample, then each system's time and speed-up."""
    timers = [timeit.Timer(statement, globals=names) for statement in row.theirs]
    for system in SYSTEMS:
        rng = anosov.Generator(42, system=system, device="cpu", threads=1)
        timers.append(timeit.Timer(row.ours, globals={**names, "rng": rng}))
    # Each contender runs twice and the second run counts, so it does not matter what the one before
    # it left in the cache.
    rounds = [[timer.repeat(2, row.calls)[1] for timer in timers] for _ in range(ROUNDS)]
    times = np.array(rounds).T * 1e9 / (row.calls * row.samples)
    rival = min(times[: len(row.theirs)], key=statistics.median)
    cells = [rounded(statistics.median(rival))]
    for ours in times[len(row.theirs) :]:
        cells += [rounded(statistics.median(ours)), f"{statistics.median(rival / ours):.2f}"]
    return cells


def main() -> None:
    """Print the table."""
    arrays = {"u32": np.uint32, "f32": np.float32, "f64": np.float64}
    names: dict[str, Any] = {name: np.ones(COUNT, dtype) for name, dtype in arrays.items()}
    names["np"] = np
    print("| work | against | its ns |", *(f"`{system}` ns | speed-up |" for system in SYSTEMS))
    print("|---|---|" + "--:|" * (1 + 2 * len(SYSTEMS)))
    for row in rows(names):
        print("|", " | ".join([row.work, row.rival, *measure(row, names)]), "|", flush=True)


if __name__ == "__main__":
    main()
