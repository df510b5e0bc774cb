"""The check of an exercise's answer, and the token that carries the right one.

A token keeps the answer from the eye, and is no secret: whoever may ask often enough can find it.
Format 1 is "1." and then, in URL-safe Base64, four bytes of the content's SHA-256 and the content,
masked by the SHAKE-128 of those four. The content is value and tolerance as doubles, and the unit.
"""

import base64
import hashlib
import struct
import warnings
from typing import Any

from derivations.quantities.files import InputError
from derivations.quantities.units import unit_label
from derivations.quantities.values import Assumed, in_unit

_NUMBERS = struct.Struct(">dd")
_SEAL = 4  # bytes


def check_answer(what: str, answer: object, token: str) -> None:
    """Say whether `answer` is right: a number in the unit asked for, or text such as "2.5 min"."""
    try:
        verdict = _verdict(answer, token)
    except InputError as error:
        verdict = f"not checked, since {error}"
    print(f"{what}: {verdict}")


def make_token(value: float, unit: str, tolerance: float) -> str:
    content = _NUMBERS.pack(value, tolerance) + unit.encode()
    seal = _seal(content)
    return "1." + base64.urlsafe_b64encode(seal + _mask(content, seal)).decode().rstrip("=")


def unit_words(unit: str) -> str:
    return "%" if unit == "percent" else unit_label(unit)


def _verdict(answer: object, token: str) -> str:
    value, tolerance, unit = _read_token(token)
    if answer is None or answer is ... or (isinstance(answer, str) and not answer.strip()):
        return "no answer yet"
    number = _number(answer, unit)
    given = f"{number:.6g} {unit_words(unit)}".strip()
    # The last term lets in an answer at the very edge, which binary fractions might put outside.
    if abs(number - value) <= tolerance + 1e-12 * abs(value):
        return f"✓ {given} is right"
    return f"✗ {given} is wrong"


def _number(answer: Any, unit: str) -> float:
    if not isinstance(answer, str | bool) and not hasattr(answer, "units"):
        try:
            answer = float(answer)  # NumPy's and SymPy's numbers, and fractions
        except (TypeError, ValueError, OverflowError):
            raise InputError('the answer must be one number, or text like "25 mm"') from None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Assumed)  # the verdict shows how the answer was taken
        # The book gives temperatures in °C, and only their differences in K.
        return in_unit("the answer", answer, unit, difference=unit == "K")


def _read_token(token: str) -> tuple[float, float, str]:
    version, _, text = str(token).partition(".")
    if version.isdecimal() and version != "1":
        raise InputError("this notebook needs a later release of Drybook")
    try:
        data = base64.urlsafe_b64decode(text + "==")
    except ValueError:
        data = b""
    seal, content = data[:_SEAL], _mask(data[_SEAL:], data[:_SEAL])
    if version != "1" or _seal(content) != seal or len(content) < _NUMBERS.size:
        raise InputError("the token has been changed; take the cell from a fresh copy")
    value, tolerance = _NUMBERS.unpack_from(content)
    return value, tolerance, content[_NUMBERS.size :].decode()


def _seal(content: bytes) -> bytes:
    return hashlib.sha256(content).digest()[:_SEAL]


def _mask(content: bytes, seal: bytes) -> bytes:
    stream = hashlib.shake_128(seal).digest(len(content))
    return bytes(a ^ b for a, b in zip(content, stream, strict=True))
