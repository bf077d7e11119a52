import pytest

from reqloom.readers.word.numbering import Level, NumberedList, Numbering, format_number


@pytest.mark.parametrize(
    ("number", "format", "expected"),
    [
        (1994, "upperRoman", "MCMXCIV"),
        (28, "lowerLetter", "bb"),
        (9, "russianLower", "и"),
        (7, "decimalZero", "07"),
        (7, "001", "007"),
        (12, "ordinal", "12th"),
        (22, "ordinal", "22nd"),
        (10**9, "upperLetter", "1000000000"),
    ],
)
def test_formats(number, format, expected):
    assert format_number(number, format) == expected


def labels(levels, depths):
    numbering = Numbering({1: NumberedList("family", dict(enumerate(levels)))})
    return " ".join(numbering.next_label(1, depth) for depth in depths)


def test_a_level_that_is_jumped_over_has_begun():
    levels = [Level(template=template) for template in ("%1", "%1.%2", "%1.%2.%3")]
    assert labels(levels, [0, 2, 1, 0, 1]) == "1 1.1.1 1.2 2 2.1"


def test_a_level_may_run_on_through_the_document():
    levels = [Level(template="%1"), Level(template="R%2", restarted_by=0)]
    assert labels(levels, [0, 1, 0, 1]) == "1 R1 2 R2"


def test_legal_numbers_are_all_digits():
    levels = [Level("upperRoman", "%1"), Level(template="%1.%2", legal=True)]
    assert labels(levels, [0, 1]) == "I 1.1"
