"""Tell the kind of a workbook, and turn whatever goes wrong in it into a plain message."""

import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from lzma import LZMAError
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from derivations.measurements.limits import LARGEST_UNPACKED
from derivations.measurements.workbooks.excel import PROTECTED, Calamine, ExcelBook, Survey
from derivations.measurements.workbooks.grid import Book, DamageError
from derivations.measurements.workbooks.ods import read_ods
from derivations.measurements.workbooks.xls import XlsSurvey
from derivations.measurements.workbooks.xlsb import XlsbSurvey
from derivations.measurements.workbooks.xlsx import XlsxSurvey, read_part
from derivations.quantities.files import InputError

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (
    *(BadZipFile, zlib.error, LZMAError, EOFError, OSError, RuntimeError),  # in the archive
    *(ParseError, struct.error, ValueError, LookupError, OverflowError, AssertionError),
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


@contextmanager
def report_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except MemoryError as error:
        raise InputError("its cells do not fit into the memory") from error
    except _DAMAGE as error:
        raise DamageError(error) from error


@contextmanager
def open_workbook(data: bytes) -> Iterator[Book]:
    with report_damage(), closing(Calamine(data)) as calamine:
        if data.startswith(_COMPOUND):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise InputError(PROTECTED)
            yield ExcelBook(calamine, XlsSurvey(data))
            return
        archive = ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(
                f"it has too many cells: unpacked, a workbook may have {LARGEST_UNPACKED:,} bytes"
            )
        if "content.xml" not in archive.namelist():
            yield ExcelBook(calamine, _survey(archive))
        elif b"encryption-data" in read_part(archive, "META-INF/manifest.xml"):
            raise InputError(PROTECTED)
        else:
            with archive.open("content.xml") as content:
                yield read_ods(content)


def _survey(archive: ZipFile) -> Survey:
    names = {name.replace("\\", "/").casefold() for name in archive.namelist()}
    if "encrypted-package" in names:
        raise InputError(PROTECTED)
    if "xl/workbook.bin" in names:
        return XlsbSurvey(archive)
    if "xl/workbook.xml" in names:
        return XlsxSurvey(archive)
    raise InputError(
        "it is a damaged workbook, or some other zip archive; unpack it or save as CSV"
    )
