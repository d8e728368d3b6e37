"""The shared store: `eventsourcing`'s PostgreSQL table, for any number of servers."""

import itertools
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psycopg
from eventsourcing.persistence import PersistenceError
from eventsourcing.postgres import ConnectionPool, PostgresAggregateRecorder, PostgresDatastore
from psycopg.conninfo import conninfo_to_dict
from psycopg.rows import DictRow, dict_row, tuple_row

from ledger.errors import Invalid, NotFound, OutcomeUnknown, Unavailable
from ledger.log.store import MOVED, STREAM, Documents, PositionTaken, Row, numbered_parts

MAX_CONNECTIONS = 12
CONNECTION_WAIT_SECONDS = 3
TURN_SECONDS = 120

Connection = psycopg.Connection[DictRow]

# The URL overrides these. With them a database that has gone silent is noticed in seconds.
_DEFAULTS = {
    "application_name": "vigencia",
    "connect_timeout": "5",
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "keepalives_count": "3",
    "tcp_user_timeout": "15000",
}
_SESSION = f"""
    SET idle_in_transaction_session_timeout = '{TURN_SECONDS}s';
    SELECT set_config('synchronous_commit', 'on', false)
    WHERE current_setting('synchronous_commit') = 'off'
"""
_SCHEMA = """
    CREATE TABLE IF NOT EXISTS documents (
        sha256 text, part integer, content bytea NOT NULL, PRIMARY KEY (sha256, part));
    CREATE OR REPLACE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RAISE EXCEPTION '%', TG_ARGV[0]; END $$;
    CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON stored_events
        EXECUTE FUNCTION refuse('the ledger is append-only');
    CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON documents
        EXECUTE FUNCTION refuse('the ledger is append-only');
"""
_SELECT = """
    SELECT originator_version, topic, coalesce(state, '') FROM stored_events
    WHERE originator_id = %s AND originator_version > %s ORDER BY originator_version LIMIT %s
"""


class PostgresStore:
    """The tables are in the first schema of the connection's `search_path`."""

    def __init__(self, url: str, *, create: bool = False) -> None:
        settings: dict[str, Any] = _DEFAULTS | _parsed(url)
        settings |= {"row_factory": dict_row, "autocommit": True}
        schema = _schema(settings, must_have_tables=not create)
        # The library's own pool takes no URL, and so no TLS settings.
        self._datastore = PostgresDatastore(
            "", "", "", "", "", schema=schema, originator_id_type="text"
        )
        self._pool = self._datastore.pool = ConnectionPool(
            kwargs=settings,
            min_size=2,
            max_size=MAX_CONNECTIONS,
            open=True,
            configure=_configure,
            timeout=CONNECTION_WAIT_SECONDS,
            # Its pauses double for this long, and we would be that late to see the database back.
            reconnect_timeout=1,
        )
        try:
            with self._failing_as(Unavailable):
                if create:
                    PostgresAggregateRecorder(self._datastore).create_table()
                    with self._writing() as connection:
                        connection.execute(_SCHEMA)
        except BaseException:
            self.close()
            raise

    @contextmanager
    def turn(self) -> Iterator[None]:
        # The lock ends with its transaction, which the database ends if this server freezes.
        with self._failing_as(Unavailable):
            connection = self._pool.getconn()
        try:
            with self._failing_as(Unavailable):
                connection.execute(
                    "BEGIN; SELECT pg_advisory_xact_lock('stored_events'::regclass::oid::bigint)",
                    prepare=False,
                )
            yield
        finally:
            with suppress(psycopg.Error):  # by now the write stands or not, whatever happens here
                connection.rollback()
            self._pool.putconn(connection)

    def append(self, rows: Iterable[Row], documents: Documents, *, reopen: bool = False) -> None:
        # Not the recorder's `insert_events`: it retries a commit whose reply was lost, and
        # cannot share its transaction with the documents.
        with self._writing() as connection, connection.cursor() as cursor:
            if reopen:
                cursor.execute("DROP TRIGGER IF EXISTS moved ON stored_events")
            with cursor.copy("COPY stored_events FROM STDIN (FORMAT BINARY)") as copy:
                copy.set_types(["text", "int8", "text", "bytea"])
                for row in rows:
                    copy.write_row((STREAM, *row))
            for part in numbered_parts(documents):
                insert = "INSERT INTO documents VALUES (%s, %s, %b) ON CONFLICT DO NOTHING"
                cursor.execute(insert, part)

    def read(self, after: int, limit: int) -> list[Row]:
        # The recorder's own select tries ten times over, and cannot read a state edited to NULL.
        with self._failing_as(Unavailable), self._datastore.get_connection() as connection:
            cursor = connection.cursor(row_factory=tuple_row, binary=True)
            return cursor.execute(_SELECT, (STREAM, after, limit), prepare=True).fetchall()

    def document(self, sha256: str) -> Iterator[bytes]:
        select = "SELECT content FROM documents WHERE sha256 = %s AND part = %s"
        for number in itertools.count():
            if (row := self._one(select, sha256, number)) is None:
                return
            yield row["content"]

    def retire(self) -> None:
        with self._writing() as connection:
            connection.execute(
                "CREATE OR REPLACE TRIGGER moved BEFORE INSERT ON stored_events "
                f"EXECUTE FUNCTION refuse('{MOVED}')"
            )

    def is_retired(self) -> bool:
        select = (
            "SELECT 1 FROM pg_trigger WHERE tgrelid = 'stored_events'::regclass AND tgname = %s"
        )
        return self._one(select, "moved") is not None

    def close(self) -> None:
        self._pool.close()

    def _one(self, query: str, *values: object) -> DictRow | None:
        with self._failing_as(Unavailable), self._pool.connection() as connection:
            return connection.execute(query, values, binary=True).fetchone()

    @contextmanager
    def _writing(self) -> Iterator[Connection]:
        with self._failing_as(Unavailable), self._pool.connection() as connection:
            connection.execute("BEGIN")
            yield connection
            with self._failing_as(OutcomeUnknown):
                connection.commit()

    @contextmanager
    def _failing_as(self, kind: type[Unavailable]) -> Iterator[None]:
        try:
            yield
        except psycopg.errors.UniqueViolation:
            raise PositionTaken from None
        except (psycopg.Error, PersistenceError) as error:
            self._pool.check()  # after a restart every idle connection is dead too
            raise kind(f"the database failed: {_first_line(error)}") from None


def _parsed(url: str) -> dict[str, Any]:
    # libpq's complaint would quote the URL, and it reads the end of a password that has an
    # unescaped @ or / as a host or a port, which its next complaint would quote.
    with suppress(psycopg.Error, UnicodeError):
        settings: dict[str, Any] = conninfo_to_dict(url)
        where = settings.get("host", "") + settings.get("dbname", "")
        if url.startswith(("postgresql://", "postgres://")) and "@" not in where:
            return settings
    raise Invalid(
        "not a URL such as postgresql://user@host:5432/name, with any sign in its password "
        "percent-encoded",
        "database",
    )


def _schema(settings: dict[str, Any], *, must_have_tables: bool) -> str:
    """Asked outside the pool, which would hide why a connection fails."""
    try:
        with Connection.connect(**settings) as connection:
            query = "SELECT current_schema() AS name, to_regclass('stored_events') AS events"
            (found,) = connection.execute(query)
    except psycopg.Error as error:
        raise Unavailable(f"cannot reach the database: {_first_line(error)}") from None
    if found["name"] is None:
        raise NotFound("no schema of its search_path exists", "database")
    if must_have_tables and found["events"] is None:
        raise NotFound("there is no ledger in this database: make one with `vigencia init`")
    return str(found["name"])


def _configure(connection: Connection) -> None:
    connection.execute(_SESSION)


def _first_line(error: Exception) -> str:
    """The later lines can quote a row, with its sealed part."""
    return str(error).partition("\n")[0]
