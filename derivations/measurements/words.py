"""The words that laboratories put in headers and margins, in several languages."""

import re
from functools import lru_cache


def _set(text: str) -> frozenset[str]:
    return frozenset(text.casefold().split())


ELAPSED = _set("elapsed duration runtime dauer durée duración duração длительность тривалість")
CLOCK_TIME = _set("clock uhrzeit hora heure ora godzina saat jam")
TIME = ELAPSED | _set(
    "time times timestamp datetime clock uhrzeit epoch unix tau τ час время vreme vrijeme zeit "
    "temps tiempo tempo czas čas tijd tid aika idő timp zaman süre waktu χρόνος 时间 時間 시간"
)
BEGINNING = _set(
    "initial start fresh begin beginning inicial inicio início début iniziale anfang beginn awal "
    "начало початок 初始"
)
DATE = _set("date datum fecha data дата tarih tanggal datetime 日期")
YEAR, MONTH = _set("year yr yyyy jahr año ano année рік"), _set("month monat mes mês mois месяц")
INCREMENT = _set("interval increment delta dt δt δ step lap intervall intervalo интервал інтервал")
MASS = _set(
    "mass weight wt masse gewicht masa massa peso poids waga hmotnost težina berat kütle ağırlık "
    "масса маса вес вага 质量 重量"
)
TEMPERATURE = _set(
    "temperature temperatures temp temperatur temperatura température temperatuur teplota suhu "
    "sıcaklık температура темп 温度"
)
MOISTURE = _set(
    "moisture mc emc mcdb mcwb xdb xwb feuchte feuchtigkeit feuchtegehalt wassergehalt humedad "
    "umidade humidade humidité umidità wilgotność vlažnost vlaga vlhkost nem влажность вологість "
    "влагосодержание вологовміст 含水率 水分"
)
AIR = _set("air relative relativa rh rel aire ar luft воздуха повітря относительная відносна")
RATIO = _set("mr xr ratio razón razão ru feuchteverhältnis 水分比")
RATE = _set("rate speed velocity velocidad taxa flux скорость швидкість")
LOSS = _set(
    "loss lost removed evaporated verlust massenverlust gewichtsverlust pérdida perdida perda "
    "perte perdita ubytek gubitak потеря потери убыль втрата втрати"
)
SAMPLE = _set(
    "sample specimen run trial test rep replicate replication repetition id tray batch treatment "
    "pot plot dish jar cup tube plant disc piece cultivar species material condition "
    "group series experiment exp leaf slice variety type sensor channel probe muestra amostra "
    "échantillon campione versuch ensayo uzorak próbka образец проба опыт зразок дослід"
)
REPLICATE = _set(
    "rep replicate replication repetition repeat wiederholung répétition repetición repetição "
    "réplica replica ulangan повтор повторность"
)
PROBE = _set("sensor channel ch probe tc thermocouple")
SCATTER = _set("sd std stdev stddev se sem error err uncertainty deviation σ")
COUNTER = _set("n no nr id index row sample scan record reading unnamed s sl sr rn")
UNIT = _set("unit units uom einheit unidad unidade unité unità jednostka единица ед одиниця")
SUMMARY = _set(
    "total totals subtotal sum mean average avg median sd std stdev stddev deviation variance sem "
    "se cv min max minimum maximum count summe gesamt mittel mittelwert durchschnitt suma soma "
    "somme somma totale promedio media média moyenne desviación desvio écart standardabweichung "
    "średnia razem ukupno prosek jumlah toplam ortalama итого всего сумма среднее разом всього "
    "сума середнє σ 合计 平均"
)
_BOUNDARY = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=^[tT])(?=Min|Sec)")


def part_camel_case(text: str) -> str:
    return _BOUNDARY.sub(" ", text)


@lru_cache(maxsize=4096)
def words_in(text: str) -> tuple[str, ...]:
    """From "DryingTime_min", drying, time and min."""
    return tuple(re.findall(r"[^\W\d_]+", part_camel_case(text).casefold()))


def has(text: str, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(words_in(text))
