"""A quicker reader for stock declarations, which are four in five of a ledger's entries.

It knows one spelling, the one that the ledger itself writes, and checks the same things as
`Entry.leaf`. Anything else, sound or not, is left to that.
"""

import re
from datetime import date
from functools import lru_cache
from hashlib import sha256

from pydantic import AwareDatetime, TypeAdapter

from ledger.rules.days import micros
from ledger.values import Day, Name

STOCK_TYPE = "declare_stock"

_PLAIN = r'[^"\\\x00-\x1f]*'  # the inside of a JSON string that has no escapes
_LEAF = re.compile(
    r'\{"format":1,"position":([1-9][0-9]*),"recorded_at":"([^"]*)","at":"([^"]*)",'
    rf'"at_source":"(?:server|caller|assumed)","actor":"{_PLAIN}","party":"({_PLAIN})",'
    rf'(?:"acted_for":"{_PLAIN}",)?"id":"({_PLAIN})","digest":"([^"]*)","sealed":true,'
    rf'(?:"reference":"{_PLAIN}",)?"event":\{{"type":"{STOCK_TYPE}",'
    r'"plant":"([^"]*)","fuel":"([^"]*)","day":"([^"]*)"\}\}'
)
_INSTANT, _NAME, _DAY = TypeAdapter(AwareDatetime), TypeAdapter(Name), TypeAdapter(Day)


Stock = tuple[bytes, int, str, str, str, str, date]
"""The leaf, and what is kept of it: when it was recorded, its party, id, plant, fuel and day."""


def read_stock(state: bytes, position: int) -> Stock | None:
    try:
        public, sealed, _ = state.split(b"\n", 2)
        found = _LEAF.fullmatch(public.decode())
        if found is None:
            return None
        place, recorded, at, party, command_id, digest, plant, fuel, day = found.groups()
        if int(place) != position or not sealed or sha256(sealed).hexdigest() != digest:
            return None
        _instant(at)
        return public, _instant(recorded), party, command_id, _name(plant), _name(fuel), _day(day)
    except ValueError:
        return None


@lru_cache(maxsize=64)
def _instant(text: str) -> int:
    return micros(_INSTANT.validate_json(f'"{text}"'))


@lru_cache(maxsize=4096)
def _name(text: str) -> str:
    return _NAME.validate_json(f'"{text}"')


@lru_cache(maxsize=4096)
def _day(text: str) -> date:
    return _DAY.validate_json(f'"{text}"')
