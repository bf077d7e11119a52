import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reqloom.document.errors import ReqLoomError
from reqloom.readers import limits, read_document
from tests.readers.word_files import compound_bytes, doc_bytes, docx_bytes, zipped

BODY = "<p><r><t>It shall stop.</t></r></p>"
DOCX, DOC = docx_bytes(BODY), doc_bytes("It shall stop.\r")
ENTITY = '<!DOCTYPE document [<!ENTITY word "text">]>'

REFUSED = {
    "empty": (b"", "is empty"),
    "blank": (b" \r\n", "has no text"),
    "only a picture": (docx_bytes("<p><r><drawing/></r></p>"), "no text. Left out: 1 picture"),
    "binary": (bytes(range(256)) * 4, "not a text file"),
    "cut docx": (DOCX[:-30], "damaged"),
    "cut doc": (DOC[:2000], "damaged"),
    "bad XML": (docx_bytes("<p>"), "damaged"),
    "locked docx": (compound_bytes({"EncryptedPackage": b"x"}), "password-protected"),
    "locked doc": (doc_bytes("x\r", flags=0x0100), "password-protected"),
    "entity": (docx_bytes("<p><r><t>&word;</t></r></p>", prologue=ENTITY), "never expanded"),
    "deep": (docx_bytes("<sdt>" * 300 + "</sdt>" * 300), "256 levels of nesting"),
    "RTF": (rb"{\rtf1 text}", "RTF files cannot"),
    "PDF": (b"%PDF-1.7", "PDF files cannot"),
    "HTML": ("<!DOCTYPE html><p>text".encode("utf-16"), "HTML files cannot"),
    "ReqIF": (b'<?xml version="1.0"?>\n<REQ-IF>', "ReqIF files cannot"),
    "workbook": (zipped({"xl/workbook.xml": ""}), "Excel files cannot"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_one_line_names_the_file_and_the_cause(read, case):
    data, cause = REFUSED[case]
    with pytest.raises(ReqLoomError, match=rf"^[^\n]*spec\.doc: [^\n]*{cause}[^\n]*$"):
        read(data, "spec.doc")


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(ReqLoomError, match="no such file"):
        read_document(tmp_path / "absent.txt")
    with pytest.raises(ReqLoomError, match="is a folder"):
        read_document(tmp_path)


@pytest.mark.parametrize("name", ["a.txt", "a.doc", "a.rtf"])
def test_content_counts_for_more_than_the_extension(read, name):
    for data in (DOCX, DOC, b"It shall stop."):
        document = read(data, name)
        assert (document.name, document.text) == (name, "It shall stop.")


def test_a_docx_that_is_no_archive_is_not_taken_for_text(read):
    with pytest.raises(ReqLoomError, match=r"damaged, or is not a \.docx"):
        read(b"Download failed", "a.DOCX")


@pytest.mark.parametrize(
    "limit", ["PLAIN_TEXT_BYTES", "UNPACKED_BYTES", "ARCHIVE_ENTRIES", "XML_ELEMENTS"]
)
def test_limits(read, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(ReqLoomError, match="exceeds the limit"):
        read(b"It shall stop." if limit == "PLAIN_TEXT_BYTES" else DOCX)


@settings(derandomize=True)
@given(st.sampled_from([DOCX, DOC]), st.randoms(use_true_random=False))
def test_damage_gives_text_or_a_message(read, original, random):
    data = bytearray(original)
    filled = [position for position, byte in enumerate(original) if byte not in (0, 255)]
    for _ in range(3):
        data[random.choice(filled)] = random.randrange(256)
    try:
        assert read(bytes(data)).paragraphs
    except ReqLoomError as error:
        assert error.file.name == "spec"
