"""`python -m logres` is the command `logres`, wherever PATH points. Jupyter starts the kernel so."""

import os
import subprocess
import sys

from ._binary import find_binary

if __name__ == "__main__":
    call = [find_binary(), *sys.argv[1:]]
    if os.name == "posix":
        os.execv(call[0], call)
    sys.exit(subprocess.call(call))
