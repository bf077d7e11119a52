"""reqloom text"""

import sys
from argparse import Namespace

from reqloom.project.sources import Choices, read_source


def choices_of(options: Namespace) -> Choices:
    return Choices(options.encoding, options.id_column, options.text_column)


def run(options: Namespace) -> int:
    document = read_source(options.file, choices_of(options)).document
    print(document.text)
    for notice in document.notices:
        print(f"reqloom: {options.file}: {notice}", file=sys.stderr)
    return 0
