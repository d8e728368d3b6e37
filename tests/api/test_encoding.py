"""The bytes that we write ourselves, against what the libraries write."""

import random
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum
from itertools import groupby
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ledger.commands import Attachment, Command, CommandSignature
from ledger.indices import PublishIndex
from ledger.log.entries import Leaf
from ledger.log.leaves import LeafWriter
from ledger.model import OPERATOR, Caller, Event
from ledger.proofs.notes import SigningKey
from ledger.rules.days import LIMA, instant_of, micros
from projections.shared import SharedRows
from tools.contract import reachable
from vigencia.files.command_file import read_commands
from vigencia.services import RPCS
from vigencia.services.writes import WriteResult
from vigencia.wire.encoding import to_bytes
from vigencia.wire.schema import Shape, is_message, wire_fields
from vigencia.wire.stubs import enum_numbers, message_class

EVERY_TYPE = Path(__file__).parent.parent / "frozen" / "format-1" / "commands.jsonl"
KINDS = [*filter(is_message, reachable(k for rpc in RPCS for k in (rpc.request, rpc.response)))]
EDGES = [edge + step for edge in (1, 1 << 7, 1 << 14, 1 << 21, 1 << 28) for step in (-1, 0)]
SAMPLES = {
    int: [*EDGES, -1, 2**63 - 1, -(2**63)],
    bool: [False, True],
    str: ["", "a", "año ⚡ 𝒳", "{x}'\\\n\x00", "x" * 127, "ñ" * 64, "y" * 20_000],
    bytes: [b"", b"\x00\xff", bytes(range(256))],
    Decimal: [*map(Decimal, ["0", "-1.50", "0E-12", "1E+3", "0.0000001", "9" * 200])],
    date: [date(1910, 1, 1), date(2024, 8, 4)],
    datetime: [*map(instant_of, [0, 1, -1, 1_722_783_600_000_000, -(10**15) - 500])],
}


def made_up(kind, chance, depth=0):
    """A value of one of our types, and the same as protobuf's constructor takes it."""
    if issubclass(kind, StrEnum):
        return chance.choice(sorted(enum_numbers(kind).items()))
    if is_message(kind):
        return made_up_message(kind, chance, depth)
    value = chance.choice(SAMPLES[kind])
    if kind is datetime:
        seconds, microseconds = divmod(micros(value), 10**6)
        return value, {"seconds": seconds, "nanos": microseconds * 1000}
    return value, f"{value:f}" if kind is Decimal else str(value) if kind is date else value


def made_up_message(kind, chance, depth):
    value, fields = object.__new__(kind), {}
    for attribute, choices in groupby(wire_fields(kind), lambda field: field.attribute):
        field = chance.choice([*choices])
        count = 0 if depth > 2 and is_message(field.kind) else chance.randrange(4)
        items = [made_up(field.kind, chance, depth + 1) for _ in range(count)]
        if field.shape is Shape.REPEATED:
            ours, fields[field.name] = ([each[side] for each in items] for side in (0, 1))
            ours = SharedRows(ours) if chance.random() < 0.2 else ours
        elif field.shape is Shape.MAP:
            keyed = [*zip(SAMPLES[str], items, strict=False)]
            ours, fields[field.name] = ({k: each[side] for k, each in keyed} for side in (0, 1))
        else:
            ours, fields[field.name] = items[0] if items else (None, None)
        object.__setattr__(value, attribute, ours)
    return value, fields


def test_every_type_is_written_as_protobuf_writes_it():
    chance = random.Random(1)
    for kind in KINDS * 8:
        value, fields = made_up(kind, chance)
        expected, written = message_class(kind)(**fields), to_bytes(value)
        assert message_class(kind).FromString(written) == expected, kind
        assert len(written) == expected.ByteSize(), kind
        assert to_bytes(value) == written, kind


def test_a_number_too_large_for_protobuf_is_refused_and_not_wrapped():
    with pytest.raises(ValueError, match="64 bits"):
        to_bytes(WriteResult(2**63))


def test_every_type_of_entry_is_stored_as_its_model_would_write_it(served):
    assert served.cli("import", "commands", EVERY_TYPE).code == 0
    for entry in served.client.entries():
        assert Leaf.model_validate_json(entry.public).stored_json() == entry.public
    for command in read_commands(EVERY_TYPE).commands:
        assert command.canonical() == command.stored_json()


names = st.text(
    st.characters(categories=["L", "N", "P", "S"]) | st.sampled_from('"\\/'), min_size=1, max_size=9
)
# Lima last repeated an hour on 31 March 1994.
instants = st.datetimes(datetime(1994, 3, 31, 22), datetime(1994, 4, 1, 1), timezones=st.just(LIMA))  # noqa: DTZ001
INDEX = PublishIndex(series="TC", period="2024-08", value="3.5")
SIGNATURE = CommandSignature(key=str(SigningKey("k", bytes(32)).verifier), value="AA==")


@given(
    names,
    instants,
    st.none() | instants,
    st.none() | names,
    st.lists(st.booleans(), min_size=4, max_size=4),
)
def test_every_envelope_is_stored_as_its_model_would_write_it(name, now, at, other, choices):
    assumed, sealed, attached, signed = choices
    documents = (Attachment(name=name, sha256="0" * 64),) * 2 * attached
    shared = {"id": name, "reference": other, "signature": SIGNATURE if signed else None}
    command = Command(
        **shared, at=at, at_assumed=assumed and bool(at), documents=documents, action=INDEX
    )
    source = "assumed" if command.at_assumed else "caller" if at else "server"
    leaf = Leaf(
        **shared,
        format=1,
        position=7,
        recorded_at=now,
        at=at or now,
        at_source=source,
        actor=name,
        party=name,
        acted_for=other,
        digest="d",
        sealed=sealed,
        documents=() if sealed else documents,
        event=INDEX,
    )
    writer = LeafWriter(Caller(name, name, frozenset()), now)
    assert writer.write(7, command, "d", INDEX, sealed, other) == leaf.stored_json()
    assert command.canonical() == command.stored_json()


def test_an_event_that_could_not_be_read_back_is_not_written():
    class Unlisted(Event):
        type: str = "publish_index"

    with pytest.raises(TypeError, match="could not be read back"):
        LeafWriter(OPERATOR, instant_of(0)).write(
            1, Command(id="a", action=INDEX), "d", Unlisted(), False, None
        )
