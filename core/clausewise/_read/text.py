"""A file's text, however it was saved."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from clausewise._base.errors import InputError, Problem, Refusal
from clausewise._read import limits

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What Windows-1252 makes of UTF-8, and of the code pages of other alphabets.
GARBLED = re.compile(r"[ÂÃ][^\x00-\x7f]|â€|ƒ.ƒ|(?=[^\x00-\x7f]{4})[äöüßÄÖÜéèàç]*+[^\W\x00-\x7f]")


def encodings_of(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) // 8:
        return ("utf-16-be" if even > odd else "utf-16-le",)
    return "utf-8", "cp1252"


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError:
        message = "cannot be read, because it is open in another program or is protected"
        remedy = "If it is open in Excel, close it. Otherwise check the path and its permissions."
        raise InputError(Problem(message, remedy, str(path))) from None
    except OSError as error:
        message = f"cannot be read ({error.strerror or error})"
        raise InputError(Problem(message, "Check the path.", str(path))) from None
    except Refusal as refusal:
        raise InputError(Problem(refusal.message, refusal.remedy, str(path))) from None


def read_text(path: Path, limit: int = limits.SETTINGS) -> str:
    with reading(path), path.open("rb") as file:
        # A device or a pipe has no size to ask for.
        size = path.stat().st_size
        data = b"" if size > limit else file.read(size + 1 if size else limit + 1)
        limits.check_size(
            max(size, len(data)), limit, "this kind of file", "Put the forces in a table."
        )
    for encoding in encodings_of(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252" and "\0" not in text and (garbled := GARBLED.search(text)):
            message = "the encoding is ambiguous: this is neither UTF-8 nor likely Windows-1252"
            line = text.count("\n", 0, garbled.start()) + 1
            raise InputError(Problem(message, "Save the file as UTF-8.", str(path), line))
        if "\0" not in text:
            # Old tools end a file with Ctrl-Z, and some add a second byte-order mark.
            text = text.lstrip("\ufeff").removesuffix("\x1a")
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(
        Problem("is not text in a known encoding", "Save it as plain text, in UTF-8.", str(path))
    )
