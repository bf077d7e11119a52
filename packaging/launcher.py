"""The frozen build's entry point. Its two programs differ only in name and console."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()
    if Path(sys.executable).stem == "reqloom":
        from reqloom.cli.main import main as command_line

        sys.exit(command_line())
    from reqloom_workbench.application import main as workbench

    sys.exit(workbench())
