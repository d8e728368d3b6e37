"""Writes leaves: the JSON that `Leaf` reads, in the order of its fields and with none empty."""

from datetime import datetime
from json.encoder import encode_basestring as quoted

from ledger.commands import Command
from ledger.log.entries import EVENTS, FORMAT
from ledger.model import Caller, Event
from ledger.values import Model, instant_json


class LeafWriter:
    """For one caller at one reading of the clock. Most of a leaf is then the same in each, and
    building a `Leaf` only to serialise it would take a quarter of a write."""

    def __init__(self, caller: Caller, now: datetime) -> None:
        self._now = instant_json(now)
        self._who = f'"actor":{quoted(caller.name)},"party":{quoted(caller.party)}'

    def write(
        self,
        position: int,
        command: Command,
        digest: str,
        event: Event,
        sealed: bool,
        acted_for: str | None,
    ) -> bytes:
        if EVENTS[event.type] is not type(event):
            raise TypeError(f"a {type(event).__name__} could not be read back")
        if at := command.at:
            source = "assumed" if command.at_assumed else "caller"
            when = f'"at":{instant_json(at)},"at_source":"{source}"'
        else:
            when = f'"at":{self._now},"at_source":"server"'
        who = f'{self._who},"acted_for":{quoted(acted_for)}' if acted_for else self._who
        more = ',"sealed":true' if sealed else ""
        if command.reference is not None:
            more += f',"reference":{quoted(command.reference)}'
        if command.documents and not sealed:
            more += f',"documents":[{",".join(map(_json, command.documents))}]'
        if command.signature:
            more += f',"signature":{_json(command.signature)}'
        return (
            f'{{"format":{FORMAT},"position":{position},"recorded_at":{self._now},{when},{who},'
            f'"id":{quoted(command.id)},"digest":"{digest}"{more},"event":{_json(event)}}}'
        ).encode()


def _json(value: Model) -> str:
    return value.stored_json().decode()
