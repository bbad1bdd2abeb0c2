"""Text with delimiters, in whatever encoding and with whatever line ends it was saved."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from typing import IO, Any

from application.importing.result import Unreadable
from domain.errors import Message

DELIMITERS = ",;\t|"
MAX_LINE = 1 << 20

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\s*', re.IGNORECASE)
_SAVE_AGAIN = "save the file as CSV in UTF-8, or name its encoding with --encoding"
# In cp1252 these stand for signs that are never inside a word; in the Mac's and DOS's code pages, for accents.
_OTHER_CODE_PAGE = re.compile(r"(?<=[A-Za-z])[‚ƒ„†‡ˆ‰‹•˜›¡¢£¤](?=[a-z])|(?<=[a-z])[ŽŠŒŸ‚ˆ‰]")


class DelimitedText:
    def __init__(self, file: IO[bytes], encoding: str | None) -> None:
        self._file = file
        # The first word with an accent, if nothing marks the encoding and it is not UTF-8.
        self.assumed_word: str | None = None
        self.encoding = self._marked() or encoding or self._unmarked()
        lines = self._lines()
        stated = _SEPARATOR_LINE.fullmatch(next(lines, ""))
        self.delimiters = stated[1] if stated and stated[1] not in '"\r\n' else DELIMITERS

    def _marked(self) -> str | None:
        self._file.seek(0)
        start = self._file.read(2000)
        for mark, encoding in _MARKS:
            if start.startswith(mark):
                return encoding
        for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
            if high_bytes.count(0) > len(start) / 4:
                return encoding
        return None

    def _unmarked(self) -> str:
        self._file.seek(0)
        decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        good = bad = 0
        while chunk := self._file.read(1 << 20):
            if not chunk.isascii():
                text = decoder.decode(chunk)
                broken = len(re.findall("[\udc80-\udcff]", text))
                good, bad = good + len(text) - len(text.encode("ascii", "ignore")) - broken, bad + broken
        bad += len(decoder.decode(b"", final=True))
        # UTF-8 with a few bytes of something else is damaged, and is refused at the line where it is.
        if not bad or good * 20 >= bad:
            return "utf-8"
        self.encoding = "cp1252"
        for number, line in enumerate(self._lines(), 1):
            if not line.isascii():
                if _OTHER_CODE_PAGE.search(line):
                    raise Unreadable(
                        Message("encoding", "the accents are neither UTF-8 nor cp1252"), _SAVE_AGAIN, number
                    )
                self.assumed_word = self.assumed_word or re.findall(r"\w{0,20}[^\x00-\x7f]\w{0,20}", line)[0]
        return "cp1252"

    def _lines(self) -> Iterator[str]:
        self._file.seek(0)
        strict = self.encoding.startswith(("utf-16", "utf-32"))
        text = io.TextIOWrapper(self._file, self.encoding, "strict" if strict else "surrogateescape")
        number = 0
        try:
            while line := text.readline(MAX_LINE + 1):
                number += 1
                if len(line) > MAX_LINE:
                    raise Unreadable(
                        Message("not-text", "the line is longer than 1 MiB"), "check that the file is a table", number
                    )
                if "\0" in line:
                    raise Unreadable(
                        Message("not-text", "this is not text"), "save the table as CSV, xlsx, xls or ods", number
                    )
                if not line.isascii():
                    line.encode()
                    line = line.lstrip("\ufeff")
                yield line
        except UnicodeError:
            place = None if strict else number
            raise Unreadable(
                Message("encoding", f"the text is not valid {self.encoding}"), _SAVE_AGAIN, place
            ) from None
        finally:
            if not self._file.closed:
                text.detach()

    def rows(self, delimiter: str, *, after: int | None = None) -> Iterator[tuple[int, list[Any]]]:
        """Each row with its first line. While the header is sought, `after` is None and bad quotes are passed over."""
        lines = self._lines()
        for _ in range(after or 0):
            next(lines, None)
        blanks = re.compile(f'" +(?={re.escape(delimiter)}|$)')
        tidy = (blanks.sub('"', line) if '" ' in line else line for line in lines)
        reader = csv.reader(tidy, delimiter=delimiter, skipinitialspace=True, strict=True)
        while True:
            before = reader.line_num
            number = (after or 0) + before + 1
            try:
                cells = next(reader)
            except StopIteration:
                return
            except csv.Error as error:
                if after is None:
                    continue
                cause = "a cell is too long, or" if "limit" in str(error) else "the row can't be split:"
                mend = "close it, and write a quotation mark inside a cell twice"
                raise Unreadable(
                    Message("open-quote", f"{cause} a quotation mark is not closed where the cell ends"), mend, number
                ) from None
            if reader.line_num > before + 1 and after is not None and _holds_rows(cells, delimiter):
                cause = Message("open-quote", "a quotation mark opens a cell that takes in the rows below it")
                raise Unreadable(cause, "close it, or remove it", number)
            # The header is given with its last line, so that reading can go on after it.
            yield reader.line_num if after is None else number, cells


def _holds_rows(cells: list[str], delimiter: str) -> bool:
    """Text over several lines is rarely cut up by as many delimiters as a row is, without a space after them."""
    packed = re.compile(re.escape(delimiter) + "(?! )")
    return any("\n" in cell and len(packed.findall(cell)) >= max(2, len(cells) - 1) for cell in cells)
