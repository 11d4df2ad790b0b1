"""`analyze`: the report of the command."""

import json
import os
import subprocess
import sys
import warnings
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._systems import System


def analyze(
    system: System | ArrayLike | None = None,
    *,
    polynomial: str | None = None,
    modulus: int | None = None,
    start: Iterable[int | Fraction] | None = None,
    spectral: int | None = None,
    orbits: int | None = None,
    effort: int | None = None,
    factors: Iterable[int] | None = None,
) -> dict[str, Any]:
    """Return the report of `anosov analyze --json`: the K-condition, entropy, periods and lattice.

    `system` is a preset such as "a11", the path of a file, or a square matrix of integers. The
    default is "k8". Every other argument is the command's flag of the same name. As in the JSON,
    integers that can be long are decimal strings.
    """
    matrix = ""
    if not (system is None or isinstance(system, str | os.PathLike)):
        rows = np.asarray(system, dtype=object)
        if rows.ndim != 2:
            raise ValueError(f"the matrix has the shape {rows.shape}; it must have two axes")
        system, matrix = "-", "".join(f"{_listed(row)}\n" for row in rows)
    flags = {
        "system": None if system is None else os.fspath(system),
        "polynomial": polynomial,
        "modulus": modulus,
        "start": _listed(start),
        "spectral": spectral,
        "orbits": orbits,
        "effort": effort,
        "factors": _listed(factors),
    }
    arguments = [f"--{name}={value}" for name, value in flags.items() if value is not None]

    # Factoring can take minutes. In a process of its own, Ctrl-C can end it at any point.
    done = subprocess.run(
        [sys.executable, "-P", "-m", "anosov", "analyze", "--json", *arguments],
        input=matrix,
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path)), "NO_COLOR": "1"},
        check=False,
    )
    if done.returncode:
        _, is_refused, cause = done.stderr.partition("error: ")
        if is_refused and done.returncode in (1, 2):
            raise ValueError(cause.split("\n\n")[0].strip())
        raise RuntimeError(f"the analysis ended with the code {done.returncode}\n{done.stderr}")
    for line in done.stderr.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), RuntimeWarning, stacklevel=2)
    report: dict[str, Any] = json.loads(done.stdout)
    return report


def _listed(numbers: Iterable[object] | None) -> str | None:
    return numbers if numbers is None or isinstance(numbers, str) else ",".join(map(str, numbers))
