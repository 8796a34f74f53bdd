"""Dates and times: any year, 0 and negative ones included, at any precision.

A value lies on the time line at its first instant, in seconds since the year 1 began. What its
datatype does not say is taken from the leap year 1972, so that `--02-29` has a place.
"""

import re
from collections.abc import Callable

from alcsat.base.records import NamedTuple
from alcsat.datatypes.numbers import (
    Number,
    parse_decimal,
    parse_integer,
    spell_decimal,
    spell_integer,
)
from alcsat.datatypes.values import Space, Value

MAX_OFFSET = 14 * 60  # minutes
DAY = 24 * 60 * 60
DAYS_IN_400_YEARS = 146097  # after which the calendar repeats

_FIELDS = {
    "year": r"-?(?:[1-9]\d{4,}+|\d{4})",
    "month": r"\d\d",
    "day": r"\d\d",
    "clock": r"\d\d:[0-5]\d:[0-5]\d(?:\.\d++)?",
}
_GROUPS = {name: f"(?P<{name}>{pattern})" for name, pattern in _FIELDS.items()}
_ZONE = r"(?P<zone>Z|[+-]\d\d:[0-5]\d)?"


def midnight(year: int, month: int = 1, day: int = 1) -> int:
    """The instant at which a day begins; ValueError if the calendar has no such day."""
    import datetime

    cycles, years = divmod(year - 1, 400)
    days = datetime.date(years + 1, month, day).toordinal() - 1
    return (cycles * DAYS_IN_400_YEARS + days) * DAY


def date_of(instant: Number) -> tuple[int, int, int]:
    """The year, month and day."""
    import datetime

    cycles, days = divmod(instant // DAY, DAYS_IN_400_YEARS)
    date = datetime.date.fromordinal(days + 1)
    return cycles * 400 + date.year, date.month, date.day


class Unit(NamedTuple):
    """Days, months or years, numbered consecutively."""

    start: Callable[[int], int]  # the first instant of the one with this number
    number: Callable[[Number], int]  # of the one that has this instant


def _month_number(instant: Number) -> int:
    year, month, _ = date_of(instant)
    return 12 * year + month - 1


DAYS = Unit(lambda number: number * DAY, lambda instant: instant // DAY)
MONTHS = Unit(lambda number: midnight(number // 12, number % 12 + 1), _month_number)
YEARS = Unit(midnight, lambda instant: date_of(instant)[0])


class Kind:
    """One primitive datatype. Its values are two spaces: without a time zone, and with one.

    They begin with each `unit`, or at any instant if it has none. In local time they lie from the
    first instant of `period` to before the second, if it has one.
    """

    def __init__(
        self, name: str, form: str, unit: Unit | None = None, period: tuple[int, int] | None = None
    ) -> None:
        self.name = name
        self.local: Space = f"local {name}"
        self.zoned: Space = f"zoned {name}"
        self.unit = unit
        self.period = period
        self._form = form
        self._pattern = "(?a)" + form.format_map(_GROUPS) + _ZONE

    def parse(self, text: str) -> Value:
        match = re.fullmatch(self._pattern, text)
        if not match:
            raise ValueError(text)
        fields = match.groupdict()
        zone, clock = fields["zone"], fields.get("clock", "00:00:00")
        time = (int(clock[:2]) * 60 + int(clock[3:5])) * 60 + parse_decimal(clock[6:])
        offset = 0 if zone in (None, "Z") else int(zone[:3]) * 60 + int(zone[0] + zone[4:])
        if time > DAY or abs(offset) > MAX_OFFSET:  # 24:00:00 is the next midnight
            raise ValueError(text)
        year = parse_integer(fields.get("year", "1972"))
        day = midnight(year, int(fields.get("month", 1)), int(fields.get("day", 1)))
        instant = day + (time % DAY if self.period else time) - offset * 60
        return (self.zoned, (instant, offset)) if zone else (self.local, instant)

    def spell(self, instant: Number, offset: int | None = None) -> str:
        local = instant + 60 * (offset or 0)
        year, month, day = date_of(local)
        minutes, second = divmod(local % DAY, 60)
        zone = "" if offset is None else "Z"
        if offset:
            zone = f"{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}"
        seconds = "0" * (second < 10) + spell_decimal(second)
        text = self._form.format(
            year="-" * (year < 0) + spell_integer(abs(year)).zfill(4),
            month=f"{month:02}",
            day=f"{day:02}",
            clock=f"{minutes // 60:02}:{minutes % 60:02}:{seconds}",
        )
        return text + zone

    def spell_zoned(self, key: tuple[Number, int]) -> str:
        return self.spell(*key)


def _first_days(number: int) -> tuple[int, int]:
    """The first days of 1972."""
    return 719892 * DAY, (719892 + number) * DAY


DATE_TIME = Kind("dateTime", "{year}-{month}-{day}T{clock}")
KINDS = (
    DATE_TIME,
    Kind("date", "{year}-{month}-{day}", DAYS),
    Kind("time", "{clock}", None, _first_days(1)),
    Kind("gYear", "{year}", YEARS),
    Kind("gYearMonth", "{year}-{month}", MONTHS),
    Kind("gMonth", "--{month}", MONTHS, _first_days(366)),
    Kind("gMonthDay", "--{month}-{day}", DAYS, _first_days(366)),
    Kind("gDay", "---{day}", DAYS, _first_days(31)),
)
KIND_OF = {space: kind for kind in KINDS for space in (kind.local, kind.zoned)}
