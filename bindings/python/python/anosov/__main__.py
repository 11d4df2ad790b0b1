"""The `anosov` command."""

import os
import signal
import sys

from . import _core


def main() -> int:
    """Run the command with the arguments of this process, and return its exit code."""
    # Python's handler only sets a flag, which the command would never see.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Mesa's drivers complain on standard error if this variable is not set.
    if sys.platform == "linux" and not os.environ.get("XDG_RUNTIME_DIR"):
        os.environ["XDG_RUNTIME_DIR"] = "/nonexistent"
    return _core.run_command(["anosov", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
