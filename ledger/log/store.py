"""What the log asks of a database."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from typing import Protocol

STREAM = "ledger"
"""The one `eventsourcing` stream. Its version is the position."""

MOVED = "this ledger has moved to another database"

Documents = Mapping[str, Iterable[bytes]]
"""The parts of each document, by its SHA-256."""


Row = tuple[int, str, bytes]
"""An entry's position, type and state."""


class PositionTaken(Exception):
    """Another server wrote first, or our own earlier attempt did. Nothing was written now."""


class Store(Protocol):
    """Every method raises `Unavailable` when the database cannot answer."""

    def turn(self) -> AbstractContextManager[None]:
        """Makes other servers wait while this one decides, so that a long batch is not overtaken
        for ever. Safety does not rest on it: a position can be taken only once."""

    def append(self, rows: Iterable[Row], documents: Documents, *, reopen: bool = False) -> None:
        """All or nothing, and durable on return. Raises `OutcomeUnknown` when it cannot tell.
        `reopen` undoes `retire`, in the same transaction."""

    def read(self, after: int, limit: int) -> list[Row]:
        """The committed rows after a position, in order."""

    def document(self, sha256: str) -> Iterator[bytes]:
        """A document's parts, or none."""

    def retire(self) -> None:
        """Has the database itself refuse new entries, because the ledger lives on elsewhere."""

    def is_retired(self) -> bool: ...

    def close(self) -> None: ...


def rows_after(store: Store, position: int, page: int = 2000) -> Iterator[Row]:
    while True:
        rows = store.read(position, page)
        yield from rows
        if len(rows) < page:
            return
        position = rows[-1][0]


def numbered_parts(documents: Documents) -> Iterator[tuple[str, int, bytes]]:
    for sha256, parts in documents.items():
        for number, part in enumerate(parts):
            yield sha256, number, part
