"""Views as links and as saved files. docs/teaching.md gives both formats."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from urllib.parse import parse_qsl, urlsplit

from parsing.catalogue.lessons import view_of
from parsing.support import limits
from parsing.support.findings import InputError, quote
from parsing.teaching.view import View

VERSION = 1
_FORMAT = "parsewalk-view"
_ROOM_FOR_THE_REST = 500  # characters of a link: the server, the page and the step
DAMAGED = "It may have been cut short or changed on its way. Ask for it again."


def compact(data: object) -> bytes:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode("utf-8", "replace")


def pack(data: object) -> str:
    return base64.urlsafe_b64encode(zlib.compress(compact(data))).decode().rstrip("=")


def unpack(token: str, limit: limits.Limit) -> dict[str, object]:
    """Undo `pack`, without inflating past the limit. zlib's checksum reveals any damage."""
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(token + "=="), limit.most + 1)
    except (ValueError, zlib.error):
        data = b""
    limit.check(len(data), "The link")
    if not inflater.eof or (found := json_object(data)) is None:
        raise InputError(f"The link is damaged. {DAMAGED}")
    return found


def write_query(view: View) -> str | None:
    """Return what follows the ? in a link, without the step. None if the inputs are too big."""
    values = dict(view.values)
    if sum(len(str(value)) for value in values.values()) > limits.LINK_INFLATED.most:
        return None
    query = f"v={VERSION}&s={pack(values)}"
    return query if fits_a_link(query, values) else None


def fits_a_link(query: str, packed: object) -> bool:
    """Return whether a query, and the data that is packed in it, are small enough to be read."""
    is_short = len(query) + _ROOM_FOR_THE_REST <= limits.LINK.most
    return is_short and len(compact(packed)) <= limits.LINK_INFLATED.most


def read_query(page: str, query: Mapping[str, str]) -> View:
    limits.LINK.check(sum(map(len, query.values())), "The link")
    if not {"v", "s"} <= query.keys():
        raise InputError(f"The link lacks a part. {DAMAGED}")
    check_version(whole(query["v"]), "link")
    return with_place(view_of(page, unpack(query["s"], limits.LINK_INFLATED)), query)


def with_place(view: View, query: Mapping[str, str]) -> View:
    moves = [whole(move) for move in query.get("moves", "").split("-") if move]
    return view.at_place({"step": whole(query.get("step", "1")), "moves": moves, "layout": query})


def read_link(link: str) -> View:
    try:
        parts = urlsplit(link.strip())
    except ValueError:
        raise InputError(f"The link is damaged. {DAMAGED}") from None
    return read_query(parts.path.rstrip("/").rpartition("/")[2], dict(parse_qsl(parts.query)))


def write_file(view: View) -> str:
    record = {"format": _FORMAT, "version": VERSION, "page": view.page, **view.place}
    return json.dumps(record | {"fields": dict(view.values)}, ensure_ascii=False, indent=1) + "\n"


def is_saved_file(text: str) -> bool:
    return text.lstrip().startswith("{") and f'"{_FORMAT}"' in text


def read_file(text: str) -> View:
    limits.SAVED_FILE.check(len(text), "The file")
    record = json_object(text)
    if record is None and is_saved_file(text):
        raise InputError(f"The saved view is damaged. {DAMAGED}")
    if record is None or record.get("format") != _FORMAT:
        raise InputError("This is not a view that Parsewalk saved.")
    check_version(record.get("version"), "file")
    return view_in(record)


def view_in(record: Mapping[str, object]) -> View:
    """Return the view that a saved file, or one entry of a lecture, describes."""
    if not isinstance(given := record.get("fields"), dict):
        raise InputError(f"The saved view has no fields. {DAMAGED}")
    view = view_of(record.get("page"), given)
    if view.topic.fields and (main := view.topic.fields[0].name) not in given:
        raise InputError(f"The saved view lacks its {main}. {DAMAGED}")
    return view.at_place(record)


def json_object(text: str | bytes) -> dict[str, object] | None:
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return found if isinstance(found, dict) else None


def whole(text: str) -> int | str:
    """Read a whole number. Any other text is returned as it is, for a later check to refuse."""
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else text


def check_version(version: object, what: str, newest: int = VERSION) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"The {what}'s version, {quote(str(version))}, is damaged. {DAMAGED}")
    if version > newest:
        raise InputError(
            f"The {what} is of version {version}, and this Parsewalk reads up to {newest}. "
            "Open it with a newer one."
        )
