"""Finds a system by its name or in a file."""

import os
from pathlib import Path
from typing import TypeAlias

from . import _core, _files

System: TypeAlias = str | os.PathLike[str]


def load_system(system: System) -> _core.System:
    """Return a system. As in the command, a name comes before a file of the same name."""
    if not isinstance(system, str | os.PathLike):
        raise TypeError(f"system is {system!r}; it must be a name or a path")
    if isinstance(system, str) and (system in _core.System.names() or not Path(system).exists()):
        return _core.System(system)
    return _core.System.from_file(_files.read(system))


def wgsl(system: System = "k8") -> str:
    """Return the WGSL module of a system, to draw numbers inside your own shaders.

    Append it to your source. `Generator.states` gives the states for it. `system` is "k8", "fast8"
    or the path of a system file.
    """
    return load_system(system).wgsl()
