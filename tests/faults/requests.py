"""Seeded requests for any RPC, made from its protobuf descriptor: some sound, most a little off."""

from google.protobuf.descriptor import FieldDescriptor

from ledger.commands import parse_command
from tests.support import to_message
from vigencia.wire.stubs import message_class

AWKWARD_TEXT = [
    *["", " ", "\x00", "a\nb", "‮", "ñandú", "😀", "%s", "{0}", "'", "../x", "=1+1", "a:b", ":"],
    *["x" * 129, "x" * 501, "x" * 20_001, "0" * 64],
    *["2024-02-30", "0000-01-01", "9999-12-31", "1910-01-01", "2199-12-31", "2024-13"],
    *["1910-01", "2199-12", "2024-08", "2024-08-04"],
]
AWKWARD_NUMBERS = [
    *["0", "-0", "-1", "1", "0.000000000000001", "999999999999999.999999999999999", "9" * 16],
    *["-999999999999999", "NaN", "Infinity", "1e400", "1,5", "١٢", "0.0", "100"],
]
INTEGERS = [0, 1, 2, 3, 12, 13, 50, 300, 1910, 2024, 2199, 10_000, -1, 2**31, 2**63 - 1, -(2**63)]
SECONDS = [0, -(2**63), 2**63 - 1, -62135596801, 253402300799, -1893400000, 7258000000]


class Requests:
    def __init__(self, rng, commands):
        """`commands` are flat ones that the ledger holds. They lend names that it knows."""
        self.rng = rng
        by_type = {}
        for each in commands:
            kind = each["type"], each.get("form", {}).get("kind")
            by_type.setdefault(kind, []).append(to_message(parse_command(each)))
        self._commands = list(by_type.values())
        self._words = {}
        for command in commands:
            self._learn("", command)
        self._words = {name: sorted(words) for name, words in self._words.items()}
        self._names = [*self._words["unit"], *self._words["bar"], "TC", "cv", "ppm", "plant:norte"]
        self._accepted = {}

    def make(self, kind):
        """Its bytes. Often a change to a request that was answered, so as to get past the door."""
        rng, message = self.rng, message_class(kind)()
        if kind in self._accepted and rng.random() < 0.5:
            message.ParseFromString(rng.choice(self._accepted[kind]))
            self._change(message)
        else:
            self._fill(message, odd=rng.choice([0, 0, 0.1, 0.5]), depth=0)
        data = bytearray(message.SerializeToString())
        if rng.random() < 0.1:
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 1000])] = rng.randbytes(rng.randrange(4))
        return bytes(data)

    def accepted(self, kind, data):
        self._accepted.setdefault(kind, []).append(data)

    def _learn(self, name, value):
        if isinstance(value, dict):
            for key, item in value.items():
                self._learn(key, item)
        elif isinstance(value, list):
            for item in value:
                self._learn(name, item)
        elif isinstance(value, str):
            self._words.setdefault(name, set()).add(value)

    def _fill(self, message, odd, depth):
        rng, name = self.rng, message.DESCRIPTOR.name
        if name == "Timestamp":
            usual = rng.randrange(1_560_000_000, 1_780_000_000)
            message.seconds = rng.choice(SECONDS) if rng.random() < odd else usual
            message.nanos = rng.choice([-1, 2**31 - 1]) if rng.random() < odd else 0
        elif name == "Command" and rng.random() < 0.8:
            message.CopyFrom(rng.choice(rng.choice(self._commands)))
            message.id = f"fuzz-{rng.getrandbits(48)}"
            if rng.random() < 0.5:
                message.ClearField("at")
            for _ in range(rng.randrange(3)):
                self._change(message)
        else:
            for field in message.DESCRIPTOR.fields:
                rare = field.name in ("min_position", "signature", "documents")
                chance = 0.1 if rare else 0.4 if field.has_presence else 0.9
                if oneof := field.containing_oneof:
                    chance /= max(len(oneof.fields) / 4, 1)
                if depth < 6 and rng.random() < chance:
                    self._set(message, field, odd, depth)

    def _change(self, message):
        """One field, at any depth."""
        rng, present = self.rng, message.ListFields()
        nested = [
            each
            for field, value in present
            if field.message_type and not _is_map(field) and field.message_type.name != "Timestamp"
            for each in (value if field.is_repeated else [value])
        ]
        if nested and rng.random() < 0.75:
            self._change(rng.choice(nested))
        elif fields := [field for field, _ in present] * 3 + [*message.DESCRIPTOR.fields]:
            field = rng.choice(fields)
            numeric = field.type == field.TYPE_STRING and not field.is_repeated
            if numeric and getattr(message, field.name).replace(".", "").isdigit():
                setattr(message, field.name, rng.choice(AWKWARD_NUMBERS))
            elif rng.random() < 0.15:
                message.ClearField(field.name)
            else:
                self._set(message, field, odd=0.6, depth=3)

    def _set(self, message, field, odd, depth):
        held = getattr(message, field.name)
        for _ in range(self.rng.choice([1, 1, 2]) if field.is_repeated else 1):
            if _is_map(field):
                key, value = field.message_type.fields
                name = self.rng.choice([*sorted(held), self._scalar(key, odd)])
                if value.message_type:
                    self._fill(held[name], odd, depth + 1)
                else:
                    held[name] = self._scalar(value, odd)
            elif field.message_type:
                inner = held.add() if field.is_repeated else held
                inner.SetInParent()
                self._fill(inner, odd, depth + 1)
            elif field.is_repeated:
                held.append(self._scalar(field, odd))
            else:
                setattr(message, field.name, self._scalar(field, odd))

    def _scalar(self, field, odd):
        rng, awkward = self.rng, self.rng.random() < odd
        if field.type == FieldDescriptor.TYPE_STRING:
            return rng.choice(AWKWARD_TEXT + AWKWARD_NUMBERS) if awkward else self._word(field.name)
        if field.type == FieldDescriptor.TYPE_BYTES:
            return rng.randbytes(rng.choice([0, 1, 32, 100]))
        if field.type == FieldDescriptor.TYPE_BOOL:
            return rng.random() < (0.9 if field.name == "commit" else 0.3)
        if field.type == FieldDescriptor.TYPE_ENUM:
            return rng.choice([0, 99]) if awkward else rng.randrange(1, len(field.enum_type.values))
        return rng.choice(INTEGERS) if awkward else rng.randint(1, 400)

    def _word(self, name):
        rng = self.rng
        if "month" in name:
            return f"{rng.randint(2023, 2025)}-{rng.randint(1, 12):02}"
        known = self._words.get(name) or self._words.get(name.rpartition("_")[2].removesuffix("s"))
        return rng.choice(known or rng.choice([self._names, self._words["value"]]))


def _is_map(field):
    return bool(field.message_type and field.message_type.GetOptions().map_entry)
