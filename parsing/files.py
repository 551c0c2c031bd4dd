"""From the bytes that users bring to clean text."""

import codecs
import re
import sys
import unicodedata
from pathlib import Path

from parsing import limits
from parsing.findings import InputError

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE_END = re.compile("\r*\n|[\r\x0b\x0c\x85\u2028\u2029]")
_ODD_SPACE = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
# Byte-order marks, zero-width spaces, soft hyphens, direction marks and DOS's end of file.
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\xad\u200e\u200f\x1a]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f\ud800-\udfff]")


def read_file(name: str, limit: limits.Limit = limits.FILE) -> str:
    """The text of a file, or of standard input if the name is "-"."""
    try:
        if name == "-":
            return decode(sys.stdin.buffer.read(limit.most + 1), limit)
        with Path(name).open("rb") as file:
            return decode(file.read(limit.most + 1), limit)
    except OSError as error:
        raise InputError(f"The file cannot be opened: {error.strerror or error}.") from None


def decode(data: bytes, limit: limits.Limit = limits.FILE) -> str:
    """Read UTF-8, UTF-16 or UTF-32, and failing those the Western Windows code page."""
    limit.check(len(data), "The file")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"{\\rtf", b"\x1f\x8b")):
        raise InputError("This is a document, workbook or archive. Save it as plain text or CSV.")
    encoding = _declared_encoding(data)
    try:
        return clean(data.decode(encoding or "utf-8"), limit)
    except UnicodeDecodeError as error:
        if encoding is None:
            return clean(data.decode("cp1252", "replace"), limit)
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"The file starts as {encoding.upper()} but is damaged.", line) from None


def _declared_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of its spaces and line ends.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(data) // 20):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def clean(text: str, limit: limits.Limit = limits.FILE) -> str:
    """Give texts that look the same the same characters: line ends, spaces and accents."""
    limit.check(len(text), "The text")
    text = _INVISIBLE.sub("", _ODD_SPACE.sub(" ", _LINE_END.sub("\n", text)))
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        code = f"U+{ord(control[0]):04X}"
        raise InputError(f"This is not plain text: it holds the unprintable {code}.", line)
    return unicodedata.normalize("NFC", text)


def split_words(sentence: str, limit: limits.Limit = limits.WORDS) -> tuple[str, ...]:
    words = tuple(clean(sentence).split())
    limit.check(len(words), f"A sentence of {len(words):,} words")
    return words
