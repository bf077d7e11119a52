"""reqloom text"""

import sys
from argparse import Namespace

from reqloom.project.sources import read_source


def run(options: Namespace) -> int:
    document = read_source(options.file, options.encoding).document
    print(document.text)
    for notice in document.notices:
        print(f"reqloom: {options.file}: {notice}", file=sys.stderr)
    return 0
