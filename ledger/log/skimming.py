"""A quicker way to read most entries when a ledger is opened.

It knows one spelling, the one that `LeafWriter` gives an entry with no documents, signature or
escapes, and checks the same things as `Entry.leaf`. Anything else, sound or not, is left to that.
"""

import re
from collections.abc import Callable
from datetime import date
from functools import cache, lru_cache
from hashlib import sha256
from typing import Annotated

from pydantic import AwareDatetime, Field, TypeAdapter

from ledger.catalog import SubjectEvent
from ledger.model import Event
from ledger.rules.days import micros
from ledger.values import Day, Name

_PLAIN = r'[^"\\\x00-\x1f]*'  # the inside of a JSON string that has no escapes
_LEAF = re.compile(
    r'\{"format":1,"position":([1-9][0-9]*),"recorded_at":"([^"]*)","at":"([^"]*)",'
    rf'"at_source":"(?:server|caller|assumed)","actor":"{_PLAIN}","party":"({_PLAIN})",'
    rf'(?:"acted_for":"{_PLAIN}",)?"id":"({_PLAIN})",'
    rf'"digest":(?:"([^"]*)","sealed":true|"{_PLAIN}"),(?:"reference":"{_PLAIN}",)?"event":'
    r'(?:\{"type":"declare_stock","plant":"([^"]*)","fuel":"([^"]*)","day":"([^"]*)"\}|(.*))\}'
)
_INSTANT, _NAME, _DAY = TypeAdapter(AwareDatetime), TypeAdapter(Name), TypeAdapter(Day)

Stock = tuple[str, str, date]
"""A `StockDeclared`'s plant, fuel and day. Four entries in five are one, so it is not built."""
Skimmed = tuple[bytes, int, int, str, str, Event | Stock]
"""The leaf's bytes, and its recorded_at, at, party, id and event."""


def skim(state: bytes, position: int) -> Skimmed | None:
    try:
        public, sealed, _ = state.split(b"\n", 2)
        if (found := _LEAF.fullmatch(public.decode())) is None:
            return None
        place, recorded, at, party, command_id, digest, plant, fuel, day, other = found.groups()
        if int(place) != position or digest != (sha256(sealed).hexdigest() if sealed else None):
            return None
        event = (_name(plant), _name(fuel), _day(day)) if other is None else _events()(other)
        return public, _instant(recorded), _instant(at), party, command_id, event
    except ValueError:
        return None


@cache
def _events() -> Callable[[str], Event]:
    return TypeAdapter(Annotated[SubjectEvent, Field(discriminator="type")]).validator.validate_json


@lru_cache(maxsize=64)
def _instant(text: str) -> int:
    return micros(_INSTANT.validate_json(f'"{text}"'))


@lru_cache(maxsize=4096)
def _name(text: str) -> str:
    return _NAME.validate_json(f'"{text}"')


@lru_cache(maxsize=4096)
def _day(text: str) -> date:
    return _DAY.validate_json(f'"{text}"')
