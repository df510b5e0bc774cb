"""The units that laboratories write. No other text is a unit: db is no decibarn, G no gauss."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from derivations.measurements.record import Kind

_TIMES = {
    ("µs", 1e-6): "us μs micros microsecond microseconds",
    ("ms", 1e-3): "ms msec msecs millis millisec millisecond milliseconds millisekunden мс",
    ("s", 1.0): "s sec secs second seconds sek sekunde sekunden seg segundo segundos seconde "
    "secondes secondi sekund sekundy detik saniye sn с сек секунд секунди секунды секундах 秒 "
    "초 giây วินาที ثانیه ثانية δευτερόλεπτα sekunder sekuntia seconden secunde másodperc",
    ("min", 60.0): "min mins mn minute minutes minuten minuta minuto minutos minuti minut minuty "
    "minuter menit dakika dk хв хвилин хвилини мин минут минуты минутах 分 分钟 분 mm:ss m:ss "
    "min:s min:sec мм:сс phút นาที دقیقه دقيقة λεπτά ' minuuttia minutter",
    ("h", 3600.0): "h hr hrs hs hour hours std stunde stunden hora horas heure heures ore uur godz "
    "godziny hod sati saat jam ч час часы часов часах год годин години 小时 hh:mm h:mm h:min "
    "hr:min чч:мм hh:mm:ss h:mm:ss h:m:s giờ ชั่วโมง ساعت ساعة ώρες tunti tuntia "
    "timmar uren óra godzin hodin hodiny",
    ("d", 86400.0): "d day days tag tage tagen día días dia dias jour jours giorni dni dan dana "
    "hari gün сут сутки дни дней день діб доба дні 天 dagen dagar dage päivää zile",
    ("week", 604800.0): "week weeks wk wochen semanas",
}
TIME_UNITS = {word.casefold(): unit for unit, words in _TIMES.items() for word in words.split()}
SECONDS_IN = {word: size for word, (_, size) in TIME_UNITS.items()}


@dataclass(frozen=True)
class Unit:
    label: str
    kind: Kind
    si: str
    factor: float = 1.0
    offset: float = 0.0


_READINGS = {
    Unit("kg", "mass", "kg"): "kg kgs kilogram kilograms kilogramm кг",
    Unit("g", "mass", "kg", 1e-3): "g gr gm gms grs gram grams gramm gramme grammes gramos gramas "
    "grammi г гр грамм грам 克 กรัม گرم غرام",
    Unit("mg", "mass", "kg", 1e-6): "mg milligram milligrams мг",
    Unit("µg", "mass", "kg", 1e-9): "μg ug microgram micrograms мкг",
    Unit("t", "mass", "kg", 1e3): "tonne tonnes",
    Unit("lb", "mass", "kg", 0.45359237): "lb lbs pound pounds",
    Unit("oz", "mass", "kg", 0.028349523125): "oz ounce ounces",
    Unit("°C", "temperature", "degC"): "c с celsius celcius centigrade цельсия",
    Unit("°F", "temperature", "degC", 5 / 9, -160 / 9): "f fahrenheit farenheit",
    Unit("K", "temperature", "K"): "k к kelvin kelvins",
    Unit("%", "other", "%"): "% percent pct perc percentage prozent wt% %wt mass% %w/w %rh rh%",
    Unit("", "other", ""): "- – — dimensionless fraction decimal dec adim",
    Unit("1", "other", "1"): "1",
}
_UNITS = {word: unit for unit, words in _READINGS.items() for word in words.split()}
# Multiples of SI units of other quantities, so that every result is in SI. Case matters here.
_OTHERS: dict[str, dict[str, float]] = {
    "m": {"m": 1, "cm": 1e-2, "mm": 1e-3, "μm": 1e-6, "um": 1e-6, "nm": 1e-9, "km": 1e3,
          "м": 1, "см": 1e-2, "мм": 1e-3, "in": 0.0254, "inch": 0.0254, "ft": 0.3048},
    "m^3": {"L": 1e-3, "l": 1e-3, "mL": 1e-6, "ml": 1e-6},
    "Pa": {"Pa": 1, "hPa": 1e2, "kPa": 1e3, "MPa": 1e6, "mbar": 1e2, "bar": 1e5, "atm": 101325,
           "psi": 6894.757293168, "mmHg": 133.322387415, "torr": 101325 / 760, "Па": 1, "кПа": 1e3},
    "V": {"V": 1, "mV": 1e-3, "kV": 1e3, "volt": 1, "volts": 1},
    "A": {"A": 1, "mA": 1e-3, "μA": 1e-6},
    "N": {"N": 1, "mN": 1e-3, "kN": 1e3},
    "W": {"W": 1, "mW": 1e-3, "kW": 1e3, "Вт": 1, "кВт": 1e3},
    "J": {"J": 1, "kJ": 1e3, "MJ": 1e6, "Wh": 3600, "kWh": 3.6e6},
    "ohm": {"ohm": 1, "Ω": 1, "kΩ": 1e3, "kohm": 1e3, "Ohm": 1, "kOhm": 1e3},
    "mol": {"mol": 1, "mmol": 1e-3},
    "kg": {"kg": 1, "g": 1e-3, "mg": 1e-6},
    "s": {"s": 1, "min": 60, "h": 3600},
}  # fmt: skip
_FACTORS = {word: (si, size) for si, sizes in _OTHERS.items() for word, size in sizes.items()}
_TOLERANCE = re.compile(r"[,;]?\s*(?:±|\+/?[-−])\s*[\d.,]+\s*")
_DEGREES = re.compile(
    r"^(?:[°*?\ufffd]|â°|[o0](?=[cfс]$)|degrees?|deg|grados|graus|grad|град)[\s._]*"
)
_MASS = r"(kg|mg|g|кг|г)"
_MASS_RATIO = re.compile(
    rf"{_MASS}[\s_]*(?:h2o|[^\W\d]{{0,9}})[\s_]*(?:/|per)[\s_]*(100)?\s*{_MASS}(?:[^/\d]*)"
    rf"|{_MASS}(?:\s?h2o|\swater)?[\s.·*]+(100)?\s*{_MASS}\^?[-−]1[^/\d]*"
)
_BASES = {
    "wet": r"w\.?\s?b\.?|wet[\s_-]*(?:weight\s)?(?:basis|base)|b\.?[hu]\.?"
    r"|base\sh?[uú]m\w+|mcwb|xwb|feuchtbasis|(?<=[%(])\s?bb|basis\sbasah",
    "dry": r"d\.?\s?b\.?|dry[\s_-]*(?:weight\s)?(?:basis|base)|b\.?s\.?|base\ss[eè]c\w+|mcdb|xdb"
    r"|trockenbasis|(?<=[%(])\s?bk|basis\skering|влагосодержание|вологовміст",
}
_BASIS = {name: re.compile(rf"(?<![^\W_])(?:{one})(?![^\W\d_])") for name, one in _BASES.items()}
_PER = {
    "wet": re.compile(
        r"(?:[/(,%]|per)[\s\d_]*(?:k?g)?[\s_]*(?:wet|fresh|f\.?[wm]|total)(?![a-z])"
        r"|湿基|湿量基準"
    ),
    "dry": re.compile(
        r"(?:[/(,%]|per)[\s\d_]*(?:k?g)?[\s_]*(?:dry|d\.?[msw]|ss|ms|tm|solids?)(?![a-z])"
        r"|干基|乾量基準"
    ),
}


def plain(text: str) -> str:
    """With one spelling of ℃, º and the like."""
    return unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))


def _bare(text: str) -> str:
    """Without brackets and tolerance: "s" from "(s ±0.1 s)" and from "±0.1 s"."""
    before, *after = _TOLERANCE.split(plain(text).strip("()[]{} "))
    return re.sub(
        r"^(?:in|en|em|в)\s+", "", (before or "".join(after[:1])).strip(" ,;"), flags=re.I
    )


def time_unit(text: str) -> tuple[str, float] | None:
    """Its symbol, and its size in seconds."""
    return TIME_UNITS.get(_bare(text).casefold().strip(". "))


def basis_in(text: str) -> str | None:
    if re.match(r"[Tt][\s_]?\(?[wd]b|.*\(dB\)", text):  # a wet or dry bulb, or decibels
        return None
    lower = plain(text).casefold()
    found = [name for name in _BASIS if _BASIS[name].search(lower) or _PER[name].search(lower)]
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=1024)
def reading_unit(text: str) -> Unit | None:
    bare = _bare(text)
    if len(bare) > 60:
        return None
    lower = bare.casefold()
    if match := _MASS_RATIO.fullmatch(lower):
        above, hundred, below = match.groups()[:3] if match[1] else match.groups()[3:]
        factor = _UNITS[above].factor / _UNITS[below].factor
        if not re.search(r"\b(?:s|min|h|hr)\b", lower):
            label = f"{above}/{'100 ' if hundred else ''}{below}"
            return Unit(label, "moisture", "%" if hundred else "1", factor)
    for basis in _BASIS.values():
        lower = basis.sub("", lower)
    lower = lower.strip(" .,;_()")
    if bare and not lower and basis_in(bare):
        return Unit("", "moisture", "")
    scale = _UNITS.get(_DEGREES.sub("", lower).rstrip("°"))
    if scale and scale.kind == "temperature":
        return scale
    is_percent = lower.startswith("%") and not time_unit(lower.partition("/")[2])
    return _UNITS.get("%" if is_percent else lower) or _other(bare)


def _other(text: str) -> Unit | None:
    """Such as mm, kPa or g/cm3."""
    factor, symbols = 1.0, []
    for place, part in enumerate(text.split("/")):
        match = re.fullmatch(r"([^\W\d]+)\^?([23])?", part.strip())
        if not match or match[1] not in _FACTORS or (match[2] and _FACTORS[match[1]][0] != "m"):
            return None
        si, size = _FACTORS[match[1]]
        factor *= size ** (int(match[2] or 1) * (-1 if place else 1))
        symbols.append(f"{si}^{match[2]}" if match[2] else si)
    return Unit(text, "other", "/".join(symbols), factor)


_AMOUNT = re.compile(r"([+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\W\d]+)\.?\s*")
HOUR_AND_MINUTES = re.compile(r"(\d{1,3}) ?[hH] ?([0-5]\d)")


def duration(text: str) -> float | None:
    """The seconds in "15 s", "1 h 30 min" or "1h30"."""
    if match := HOUR_AND_MINUTES.fullmatch(text):
        return 3600.0 * int(match[1]) + 60 * int(match[2])
    parts = _AMOUNT.findall(text) if len(text) < 40 else []
    if not parts or _AMOUNT.sub("", text).strip():
        return None
    sizes = SECONDS_IN | {"m": 60.0} if len(parts) > 1 else SECONDS_IN
    if any(unit.casefold() not in sizes for _, unit in parts):
        return None
    return sum(float(number.replace(",", ".")) * sizes[unit.casefold()] for number, unit in parts)
