import pytest

from reqloom.readers.identifiers import find_identifier


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3.2.1 The pump shall stop.", "3.2.1"),
        ("3.2 seconds is the limit.", ""),
        ("2.4 GHz radios are allowed.", ""),
        ("4. The pump shall stop.", "4"),
        ("4 Nurses share a ward.", ""),
        ("A.3 Terms", "A.3"),
        ("5.1.2-B Spare pumps", "5.1.2-B"),
        ("REQ-12 The pump shall stop.", "REQ-12"),
        ("REQ-12 is withdrawn.", ""),
        ("FR1: the pump shall stop.", "FR1"),
        ("[SRS_UI_004] the pump shall stop.", "SRS_UI_004"),
        ("PU3-17.1\tStopping", "PU3-17.1"),
        ("ФТ-7 Насос должен остановиться.", "ФТ-7"),
        ("The pump shall stop. [SYS-040]", "SYS-040"),
        ("The pump shall stop [4].", ""),
        ("MP3 Players are supported.", ""),
        ("RS-232 Ports are supported.", ""),
    ],
)
def test_identifier(text, expected):
    assert find_identifier(text) == expected
