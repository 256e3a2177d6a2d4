"""A steel area as an argument: a number, or bars as they are written on a drawing."""

import re
from math import pi
from typing import Any, NamedTuple

import numpy as np

from xl_rc.cells.kinds import Kind, Number, parse_number
from xl_rc.cells.language import Message
from xl_rc.cells.values import Cell, Refusal

_AREA = Number("mm²", 1, 1e7, or_zero=True)
_SIGN = r"(?:[øØ⌀∅φϕΦ]|fi)"
_VALUE = r"(\d+(?:[.,]\d+)?)\s*(?:mm)?"
_COUNTED = re.compile(
    rf"(?:(\d+)\s*(?:[x×*]\s*{_SIGN}?|{_SIGN})|{_SIGN})\s*{_VALUE}", re.IGNORECASE
)
_SPACED = re.compile(rf"{_SIGN}?\s*{_VALUE}\s*(?:/|po|@|[aáà])\s*{_VALUE}", re.IGNORECASE)


class Bars(NamedTuple):
    counted: Any  # mm²
    per_metre: Any  # mm²/m, of the bars that are given by their spacing

    def area(self, width: Any) -> Any:
        return self.counted + self.per_metre * width / 1000


class SteelArea(Kind):
    unit = "mm²"

    def from_number(self, name: str, number: float) -> Bars:
        return Bars(_AREA.from_number(name, number), np.float64(0))

    def from_text(self, name: str, text: str) -> Bars:
        if (number := parse_number(text.removesuffix(self.unit))) is not None:
            return self.from_number(name, number)
        groups = [_read_group(name, text, part.strip()) for part in text.split("+")]
        return Bars(*np.sum(groups, axis=0))

    def describe(self) -> str:
        return f"{_AREA.describe()}, or bars such as `4x20` or `Ø10/150`"

    def show(self, value: Any, lang: str) -> Cell:
        if not value.per_metre:
            return float(value.counted)
        spaced = f"{value.per_metre:.0f}/m"
        return f"{value.counted:.0f} + {spaced}" if value.counted else spaced


def _read_group(name: str, text: str, part: str) -> Bars:
    def refusal(problem: Message) -> Refusal:
        return Refusal(
            Message('{name} = "{text}": {problem}', name=name, text=text, problem=problem)
        )

    def bar_area(diameter: float) -> float:
        if not 4 <= diameter <= 50:
            raise refusal(Message("a bar diameter lies between 4 and 50 mm"))
        return pi * diameter**2 / 4

    if match := _COUNTED.fullmatch(part):
        count = float(match[1] or 1)
        if count > 5000:
            raise refusal(Message("that is too many bars; the count comes first, as in 4x20"))
        return Bars(count * bar_area(float(match[2].replace(",", "."))), 0.0)
    if match := _SPACED.fullmatch(part):
        diameter, spacing = (float(value.replace(",", ".")) for value in match.groups())
        area = bar_area(diameter)
        # 6 at 15 is a spacing in centimetres: no bars lie closer than 20 mm clear, 8.2(2).
        if spacing < diameter + 20:
            raise refusal(Message("the bars are too close; give the spacing in mm"))
        return Bars(0.0, area * 1000 / spacing)
    raise refusal(Message("give an area in mm², or bars such as 4x20, Ø10/150 or Ø12/200+Ø12/400"))
