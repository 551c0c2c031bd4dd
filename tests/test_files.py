import unicodedata

import pytest

from parsing import InputError
from parsing.files import decode

TEXT = "S -> N V\nN -> 'búhos'\n"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(encoding, newline):
    assert decode(TEXT.replace("\n", newline).encode(encoding)) == TEXT


def test_lookalike_characters():
    odd = unicodedata.normalize("NFD", TEXT).replace(" ", "\xa0").replace("V", "V\u200b")
    assert decode(odd.encode()) == TEXT


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"PK\x03\x04rest", "Save it as plain text"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not plain text"),
        (b"\xef\xbb\xbfS -> 'a'\n\xff", "Line 2: The file starts as UTF-8"),
        pytest.param(b" " * 10_000_001, "10,000,000 bytes", id="large"),
    ],
)
def test_what_is_not_text_is_refused(data, says):
    with pytest.raises(InputError, match=says):
        decode(data)
