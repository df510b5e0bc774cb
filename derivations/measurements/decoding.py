"""Bytes as text, with plain line ends and signs."""

import codecs
import re
from collections.abc import Sequence

import charset_normalizer

from derivations.measurements.headers import familiar_words
from derivations.measurements.remarks import Remarks
from derivations.quantities.files import InputError, with_plain_line_ends

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CODE_PAGES = ("cp1252", "cp1251", "cp1250", "koi8-u", "cp866", "mac-roman", "cp850")
_FURTHER_PAGES = ("gb18030", "cp932", "cp949", "cp950", "euc-jp", "cp1253", "cp1254", "cp874")
# Time, temperature, mass and moisture, in scripts whose words no blank sets apart.
_WORDS = re.compile(
    "时间|時間|時刻|温度|溫度|质量|質量|重量|水分|含水|시간|온도|무게|질량|เวลา|น้ำหนัก"
    "|χρόνος|μάζα|θερμοκρασία|sıcaklık|ağırlık|wilgotność|hmotnost|℃"
)
_SIGNS: dict[int, str] = {
    **dict.fromkeys([*range(9), *range(11, 32), *range(0x7F, 0xA0)], " "),
    **dict.fromkeys([0x2028, 0x2029, 0x3000, 0xFFFE, 0xFFFF, *range(0xD800, 0xE000)], " "),
    **dict.fromkeys([0xAD, 0xFEFF, *range(0x200B, 0x2010), *range(0x202A, 0x202F)], ""),
    **dict.fromkeys(range(0x2060, 0x206A), ""),
    **{code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)},
    ord("℃"): "°C",
    ord("℉"): "°F",
}
_SIGN = re.compile(f"[{''.join(map(chr, _SIGNS))}]")
_OTHER_FILES = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a packed file",
    b"\x89HDF": "an HDF5 file",
    b"MATLAB 5": "a MATLAB file",
    b"{\\rtf": "rich text",
    b"version https://git-lfs": "a Git LFS pointer (fetch the data with git lfs pull)",
}


def plain_signs(text: str) -> str:
    """Without control characters, invisible marks and the wide forms of East Asian keyboards."""
    return _SIGN.sub(lambda sign: _SIGNS[ord(sign[0])], text)


def decode(data: bytes, encoding: str | None, wanted: Sequence[str], remarks: Remarks) -> str:
    """`wanted` are headers that should be there, which helps to tell a code page."""
    for signature, kind in _OTHER_FILES.items():
        if data.startswith(signature):
            raise InputError(f"it is {kind}, and neither a table in text nor a workbook")
    if encoding is None:
        text = _guess_text(data, wanted, remarks)
    else:
        try:
            text = data.decode(encoding)
        except (LookupError, ValueError) as error:
            raise InputError(f"it cannot be read as {encoding}: {error}") from error
    # A logger that loses power leaves runs of zero bytes; a binary file has them all over.
    text = text.rstrip("\0\x1a")
    start = text[:4000]
    if "\0" in start and len(re.findall("\0+|[\1\4-\10\16-\31]", start)) > 2 + len(start) / 50:
        raise InputError("it is neither text nor a workbook")
    text = with_plain_line_ends(text)
    if "\n" not in text:
        text = re.sub("[\x85\u2028\u2029]", "\n", text)
    return plain_signs(text)


def _guess_text(data: bytes, wanted: Sequence[str], remarks: Remarks) -> str:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    unicode = marked or _wide_encoding(data[:4000]) or "utf-8"
    try:
        return data.decode(unicode)
    except UnicodeDecodeError:
        text = data.decode(unicode, "replace")
    if marked or unicode != "utf-8" or _is_mostly_sound(text):
        remarks.notes.append(f"some bytes are not {unicode}, and were read as \ufffd")
        return text
    page = _code_page(data, wanted)
    remarks.notes.append(f"the text was read as {page}; choose another with --encoding")
    return data.decode(page, "replace")


def _wide_encoding(start: bytes) -> str | None:
    """Without a mark: the one in which digits and separators make up much of the text."""
    if b"\0" not in start:
        return None

    def share(name: str) -> float:
        text = start.decode(name, "replace")
        return len(re.findall(r"[\t\n\r -~]", text)) / len(text)

    best = max(_WIDE, key=share)
    return best if share(best) > 0.5 else None


def _is_mostly_sound(text: str) -> bool:
    """A code page makes valid UTF-8 by chance, but seldom, and hardly ever these signs."""
    start = text[:50_000]
    sound = len(re.findall("[°µà-üа-яії℃]", start))
    return sound > 0 and sound >= len(re.findall("\ufffd+", start))


def _code_page(data: bytes, wanted: Sequence[str]) -> str:
    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    words = b"\n".join(lines)[:5000]
    guesses = [match.encoding for match in charset_normalizer.from_bytes(words)]
    usable = [name for name in guesses if not name.startswith("utf")]
    # Accents stand alone among Latin letters, while other scripts fill whole words.
    is_latin = not re.search(rb"[\x80-\xff]{3}", words)
    likeliest = ["cp1252"] if is_latin else [*(set(usable[:1]) & set(_CODE_PAGES)), "cp1251"]

    def familiarity(name: str) -> tuple[int, int]:
        # A few words are too little for statistics, so headers and units that we know come first.
        text = words.decode(name, "replace").casefold()
        plain = plain_signs(text).casefold()
        asked = sum(plain_signs(one).casefold() in plain for one in wanted if not one.isascii())
        return asked, familiar_words(text) + len(set(_WORDS.findall(text)))

    return max([*likeliest, *_CODE_PAGES, *_FURTHER_PAGES, *usable], key=familiarity)
