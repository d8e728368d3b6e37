"""The embedded store: `eventsourcing`'s SQLite recorder, made durable and append-only."""

import fcntl
import itertools
import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from eventsourcing.persistence import (
    ConnectionPoolClosedError,
    IntegrityError,
    PersistenceError,
)
from eventsourcing.sqlite import (
    SQLiteApplicationRecorder,
    SQLiteConnection,
    SQLiteConnectionPool,
    SQLiteCursor,
    SQLiteDatastore,
)

from ledger.errors import OutcomeUnknown, Unavailable
from ledger.log.store import MOVED, STREAM, Documents, PositionTaken, Row, numbered_parts

LOCK_TIMEOUT_SECONDS = 60

_SCHEMA = [
    "CREATE TABLE IF NOT EXISTS documents "
    "(sha256 TEXT, part INTEGER, content BLOB NOT NULL, PRIMARY KEY (sha256, part))",
    *(
        f"CREATE TRIGGER IF NOT EXISTS {table}_no_{verb} BEFORE {verb} ON {table} "
        "BEGIN SELECT RAISE(ABORT, 'the ledger is append-only'); END"
        for table in ("stored_events", "documents")
        for verb in ("update", "delete")
    ),
]
# SQLite lets an edit put any type in a column. That is for the hashes to report.
_SELECT = (
    "SELECT originator_version, topic, CAST(coalesce(state, '') AS BLOB) FROM stored_events "
    "WHERE originator_id = ? AND originator_version > ? ORDER BY originator_version LIMIT ?"
)
_PRAGMAS = [
    # The library leaves these to SQLite's build, where a commit in WAL mode may skip the sync.
    "synchronous=FULL",
    "fullfsync=ON",
    # Without this, INSERT OR REPLACE deletes a row behind the delete trigger's back.
    "recursive_triggers=ON",
    # Or the WAL would stay as large as the largest batch.
    f"journal_size_limit={64 << 20}",
]


class _DurablePool(SQLiteConnectionPool):
    def __init__(self, uri: str, *, wal: bool) -> None:
        super().__init__(db_name=uri, pool_size=16, max_overflow=500)
        self._pragmas = [*_PRAGMAS, *["journal_mode=WAL"] * wal]

    def _create_connection(self) -> SQLiteConnection:
        # The library's own connections cache one statement, and always turn WAL on.
        connection = sqlite3.connect(
            self.db_name,
            LOCK_TIMEOUT_SECONDS,
            uri=True,
            check_same_thread=False,
            isolation_level=None,
        )
        connection.row_factory = sqlite3.Row
        for pragma in self._pragmas:
            connection.execute(f"PRAGMA {pragma}")
        return SQLiteConnection(connection, max_age=None)


class SQLiteStore:
    """Built from the recorder directly: an `Application` would take settings from `os.environ`.

    Without `wal` the database is one file, which can be read from a medium that is read-only.
    """

    def __init__(self, path: Path, *, create: bool = False, wal: bool = True) -> None:
        if create:
            path.touch(mode=0o600)  # SQLite gives its WAL the same mode
        self._folder = path.resolve().parent
        uri = f"{path.resolve().as_uri()}?mode=rw"
        self._datastore = SQLiteDatastore(uri, originator_id_type="text")
        self._datastore.pool = _DurablePool(uri, wal=wal)
        self._recorder = SQLiteApplicationRecorder(self._datastore)
        if create:
            with self._writing() as cursor:
                for statement in [*self._recorder.create_table_statements, *_SCHEMA]:
                    cursor.execute(statement)

    @contextmanager
    def turn(self) -> Iterator[None]:
        # It also keeps one process from committing while another checkpoints, which before
        # SQLite 3.51.3 can corrupt the file. The folder is locked because closing a second
        # descriptor of the database would drop SQLite's own locks.
        folder = os.open(self._folder, os.O_RDONLY)
        try:
            fcntl.flock(folder, fcntl.LOCK_EX)
            yield
        finally:
            os.close(folder)

    def append(self, rows: Iterable[Row], documents: Documents, *, reopen: bool = False) -> None:
        with self._writing() as cursor:
            if reopen:
                cursor.execute("DROP TRIGGER IF EXISTS moved")
            # sqlite3 looks for an adapter for each `bytes`, and not for a `bytearray`.
            events = ((STREAM, position, kind, bytearray(state)) for position, kind, state in rows)
            cursor.executemany(self._recorder.insert_events_statement, events)
            if documents:
                insert = "INSERT OR IGNORE INTO documents VALUES (?, ?, ?)"
                cursor.executemany(insert, numbered_parts(documents))

    def read(self, after: int, limit: int) -> list[Row]:
        # The recorder's own select makes three objects a row, inside a transaction of its own.
        with _failing_as(Unavailable), self._datastore.get_connection(commit=False) as connection:
            cursor = connection.cursor().sqlite_cursor
            cursor.row_factory = None
            return cursor.execute(_SELECT, (STREAM, after, limit)).fetchall()

    def document(self, sha256: str) -> Iterator[bytes]:
        select = "SELECT CAST(content AS BLOB) FROM documents WHERE sha256 = ? AND part = ?"
        for number in itertools.count():
            if (row := self._one(select, sha256, number)) is None:
                return
            yield row[0]

    def retire(self) -> None:
        with self._writing() as cursor:
            cursor.execute(
                "CREATE TRIGGER IF NOT EXISTS moved BEFORE INSERT ON stored_events "
                f"BEGIN SELECT RAISE(ABORT, '{MOVED}'); END"
            )

    def is_retired(self) -> bool:
        return self._one("SELECT 1 FROM sqlite_master WHERE name = 'moved'") is not None

    def close(self) -> None:
        self._datastore.close()

    def _one(self, query: str, *values: object) -> sqlite3.Row | None:
        with _failing_as(Unavailable), self._datastore.transaction(commit=False) as cursor:
            cursor.execute(query, values)
            row: sqlite3.Row | None = cursor.fetchone()
            return row

    @contextmanager
    def _writing(self) -> Iterator[SQLiteCursor]:
        """The library's BEGIN is deferred, and it does not roll back after a failed commit."""
        with _failing_as(Unavailable), self._datastore.get_connection(commit=True) as connection:
            try:
                cursor = connection.cursor()
                cursor.execute("BEGIN IMMEDIATE")
                yield cursor
                with _failing_as(OutcomeUnknown):
                    connection.commit()
            except BaseException:
                connection.rollback()
                raise


@contextmanager
def _failing_as(kind: type[Unavailable]) -> Iterator[None]:
    try:
        yield
    except (IntegrityError, sqlite3.IntegrityError) as error:
        raise (Unavailable(MOVED) if MOVED in str(error) else PositionTaken()) from None
    except (PersistenceError, ConnectionPoolClosedError, sqlite3.Error) as error:
        raise kind(f"the database failed: {error}") from error
