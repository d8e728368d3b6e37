"""The one converter between our models and dataclasses and their protobuf messages."""

import importlib
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum
from functools import cache, lru_cache
from itertools import groupby
from typing import Any, TypeVar, cast

from google.protobuf.message import Message
from pydantic import BaseModel

from ledger.errors import Invalid
from ledger.rules.days import instant_of, micros
from ledger.values import plain
from projections.shared import SharedRows
from vigencia.wire.schema import Shape, WireField, is_message, proto_file, tag_of, wire_fields

T = TypeVar("T")
Convert = Callable[[Any], Any]


@cache
def message_class(kind: type) -> type[Message]:
    found: type[Message] = getattr(_stubs(kind), kind.__name__)
    return found


def to_message(value: object) -> Message:
    kind: type = type(value)
    return message_class(kind)(**_encoder(kind)(value))


def to_bytes(value: object) -> bytes:
    """Messages concatenate, so shared rows are encoded once and then only appended."""
    kind: type = type(value)
    shared = {}
    for name in _row_fields(kind):
        if type(rows := getattr(value, name)) is SharedRows:
            shared[name] = rows
    if not shared:
        return message_class(kind)(**_encoder(kind)(value)).SerializeToString()
    parts = [to_bytes(replace(cast(Any, value), **{name: [] for name in shared}))]
    for name, rows in shared.items():
        if (kind, name) not in rows.encoded:
            alone = message_class(kind)(**{name: [*map(to_message, rows)]})
            rows.encoded[kind, name] = alone.SerializeToString()
        parts.append(rows.encoded[kind, name])
    return b"".join(parts)


@cache
def _row_fields(kind: type) -> list[str]:
    return [f.name for f in wire_fields(kind) if f.shape is Shape.REPEATED and is_message(f.kind)]


def from_message(kind: type[T], message: Message) -> T:
    """Raises pydantic's `ValidationError` where a model refuses the message."""
    value: T = _builder(cast(type, kind))(message)
    return value


def _stubs(kind: type) -> Any:
    return importlib.import_module(f"vigencia.v1.{proto_file(kind)}_pb2")


def _enum_numbers(kind: type[StrEnum]) -> dict[StrEnum, int]:
    values = getattr(_stubs(kind), kind.__name__).DESCRIPTOR.values
    prefix = values[0].name.removesuffix("UNSPECIFIED")
    return {kind[value.name.removeprefix(prefix)]: value.number for value in values[1:]}


def _over(field: WireField, convert: Convert | None, *, copy: bool) -> Convert | None:
    """Lifts the conversion of one item to the field's shape."""
    if field.shape is Shape.REPEATED:
        return (lambda items: [*map(convert, items)]) if convert else list if copy else None
    if field.shape is Shape.MAP and (convert or copy):
        each = convert or (lambda item: item)
        # A protobuf map has no order, so the reader gives it one.
        if copy:
            return lambda items: {key: each(items[key]) for key in sorted(items)}
        return lambda items: {key: each(item) for key, item in items.items()}
    return convert


def _timestamp(instant: datetime) -> dict[str, int]:
    return _timestamp_of(instant, instant.fold)  # the two readings of a repeated hour compare equal


@lru_cache(maxsize=4096)
def _timestamp_of(instant: datetime, fold: int) -> dict[str, int]:
    seconds, microseconds = divmod(micros(instant), 1_000_000)
    return {"seconds": seconds, "nanos": microseconds * 1000}


def _instant(timestamp: Any) -> datetime:
    try:
        return instant_of(timestamp.seconds * 1_000_000 + timestamp.nanos // 1000)
    except OverflowError:
        raise Invalid(f"the timestamp of {timestamp.seconds} seconds is out of range") from None


def _encode_item(kind: type) -> Convert | None:
    if is_message(kind):
        return lambda value: _encoder(kind)(value)  # looked up late: a type may contain itself
    if issubclass(kind, StrEnum):
        return _enum_numbers(kind).__getitem__
    converters: dict[type, Convert] = {Decimal: plain, date: date.isoformat, datetime: _timestamp}
    return converters.get(kind)


@cache
def _encoder(kind: type) -> Convert:
    """Written out as source, as `dataclasses` does: a loop over the fields takes twice as long."""
    lines, names = ["def encode(value):", " fields = {}"], dict[str, Any]()
    for attribute, group in groupby(wire_fields(kind), lambda field: field.attribute):
        fields, converter = list(group), f"convert_{attribute}"
        lines.append(f" if (item := value.{attribute}) is not None:")
        if fields[0].shape is Shape.CHOICE:
            names[converter] = {each.kind: (each.name, _encode_item(each.kind)) for each in fields}
            lines.append(f"  name, convert = {converter}[type(item)]")
            lines.append("  fields[name] = convert(item) if convert else item")
            continue
        names[converter] = convert = _over(fields[0], _encode_item(fields[0].kind), copy=False)
        item = "item" if convert is None else f"{converter}(item)"
        if convert is plain:
            item = f"{item} if 'E' in (text := str(item)) else text"
        lines.append(f"  fields['{attribute}'] = {item}")
    exec("\n".join([*lines, " return fields"]), names)
    encode: Convert = names["encode"]
    return encode


def _decode_item(kind: type, *, validated: bool) -> Convert | None:
    """Inside a model, values stay raw, so that its validation can name every bad one."""
    if is_message(kind):
        step = _decoder if validated and issubclass(kind, BaseModel) else _builder
        return lambda message: step(kind)(message)
    if issubclass(kind, StrEnum):
        members = {number: member for member, number in _enum_numbers(kind).items()}
        return lambda number: members.get(number, number)
    if kind is datetime:
        return _instant
    converters: dict[type, Convert] = {Decimal: Decimal, date: date.fromisoformat}
    return None if validated else converters.get(kind)


@cache
def _decoder(kind: type) -> Convert:
    validated = issubclass(kind, BaseModel)
    descriptors = message_class(kind).DESCRIPTOR.fields_by_name
    readers, absent = {}, dict[str, Callable[[], object]]()
    if tag := tag_of(kind):
        absent[tag[0]] = lambda: tag[1]
    for field in wire_fields(kind):
        convert = _over(field, _decode_item(field.kind, validated=validated), copy=True)
        readers[descriptors[field.name]] = field.attribute, convert
        if field.required and (empty := _when_absent(field, validated=validated)):
            absent[field.attribute] = empty

    def decode(message: Message) -> dict[str, Any]:
        fields = {}
        for descriptor, item in message.ListFields():
            attribute, convert = readers[descriptor]
            fields[attribute] = convert(item) if convert else item
        for attribute, empty in absent.items():
            if attribute not in fields:
                fields[attribute] = empty()
        return fields

    return decode


def _when_absent(field: WireField, *, validated: bool) -> Callable[[], object] | None:
    """Protobuf does not send zeros. A model reports the rest as missing."""
    if field.shape in (Shape.REPEATED, Shape.MAP):
        return list if field.shape is Shape.REPEATED else dict
    if field.shape is Shape.SINGLE and field.kind in (int, bool, bytes):
        return field.kind
    if validated:
        return None
    return str if field.shape is Shape.SINGLE and field.kind is str else lambda: None


@cache
def _builder(kind: type) -> Convert:
    decode = _decoder(kind)
    if issubclass(kind, BaseModel):
        return lambda message: kind.__pydantic_validator__.validate_python(decode(message))
    return lambda message: kind(**decode(message))
