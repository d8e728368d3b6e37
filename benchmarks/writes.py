"""Durable writes over gRPC."""

import multiprocessing
import shutil
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from functools import cache, partial
from itertools import count
from pathlib import Path
from statistics import quantiles
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any

import grpc

from benchmarks import history, stock
from benchmarks.bare import EMPTY_CALL
from benchmarks.processes import OPERATOR_TOKEN, Server, vigencia_server
from benchmarks.reads import Reads
from benchmarks.timing import Result, alternately, duration, rate, seconds_of
from ledger.commands import Command, parse_command
from server import Wiring
from tests.postgres import Postgres
from vigencia import Client
from vigencia.hosting import Location
from vigencia.services import costs, writes
from vigencia.v1.costs_service_pb2 import GetCostsRequest
from vigencia.wire.encoding import to_bytes

IMPORTED = 100_000
CLIENTS = 16
CALLS_EACH = 400

_runs = count()


@cache
def _first_commands() -> list[dict[str, Any]]:
    commands: list[dict[str, Any]] = []
    for _, day in history.Market().days():
        commands += day
        if len(commands) >= IMPORTED:
            return commands
    return commands


@contextmanager
def new_ledger(folder: Path, database: str | None = None) -> Iterator[Location]:
    location = Location(Path(mkdtemp(dir=folder)), database)
    Wiring().create(location, "bench.invalid/writes")
    try:
        yield location
    finally:
        shutil.rmtree(location.data)


def _token(location: Location, role: str) -> str:
    with Wiring().embedded(location) as client:
        return client.issue_token(f"bench-{role}-{next(_runs)}", role)


def _import_seconds(address: str, commands: list[Command]) -> float:
    with Client(address, OPERATOR_TOKEN, timeout=None) as client:
        return seconds_of(client.record, commands)


def bulk_import(folder: Path) -> Result:
    """Through the Python client, from commands already parsed, to the reply with its receipts."""
    fields = _first_commands()
    commands = [parse_command(each) for each in fields]
    records = [
        (
            each["id"],
            datetime.fromisoformat(each["at"]),
            {k: v for k, v in each.items() if k not in ("id", "at")},
        )
        for each in fields
    ]

    def ours() -> float:
        with new_ledger(folder) as location, vigencia_server(location) as server:
            return len(commands) / _import_seconds(server.address, commands)

    def peer() -> float:
        with TemporaryDirectory(dir=folder) as scratch:
            application = stock.StockApplication(Path(scratch) / "stock.sqlite")
            with closing(application):
                return len(records) / seconds_of(application.save, records)

    mine, theirs = alternately(ours, peer)
    return Result(
        "Durable bulk import",
        rate(mine),
        f"stock saves, {rate(theirs)}",
        f"{mine / theirs:.2f}× its rate",
    )


def _publications(count: int) -> list[bytes]:
    run = next(_runs)
    fields = {"type": "publish_index", "period": "2026-01", "value": "1.5"}
    commands = (
        parse_command({"id": f"w{run}-{n}", "series": f"S{n % 50}", **fields}) for n in range(count)
    )
    return [to_bytes(writes.RecordRequest(commands=(each,))) for each in commands]


def _calls_per_second(addresses: list[str], path: str, token: str, requests: list[bytes]) -> float:
    """Sixteen clients, each on a connection of its own, each waiting for one reply at a time."""
    metadata = (("authorization", f"Bearer {token}"),) if token else None
    with ExitStack() as stack:
        calls = []
        for number in range(CLIENTS):
            own = [("grpc.use_local_subchannel_pool", 1)]
            channel = stack.enter_context(
                grpc.insecure_channel(addresses[number % len(addresses)], own)
            )
            grpc.channel_ready_future(channel).result(30)
            calls.append(channel.unary_unary(path, _registered_method=True))

        def client(number: int) -> None:
            for request in requests[number::CLIENTS]:
                calls[number](request, metadata=metadata)

        with ThreadPoolExecutor(CLIENTS) as pool:
            return len(requests) / seconds_of(lambda: list(pool.map(client, range(CLIENTS))))


def single_writes(folder: Path, bare: Server, *, ordinary: bool = False) -> Result:
    total = CLIENTS * CALLS_EACH
    with new_ledger(folder) as location:
        token = _token(location, "feed")
        with vigencia_server(location, ordinary=ordinary) as server:
            mine, theirs = alternately(
                lambda: _calls_per_second(
                    [server.address], writes.record.path, token, _publications(total)
                ),
                lambda: _calls_per_second([bare.address], EMPTY_CALL, "", [b""] * total),
            )
    return Result(
        "16 clients, one entry at a time",
        rate(mine),
        f"empty calls, {rate(theirs)}",
        f"{mine / theirs:.2f}× its rate",
    )


def reads_during_import(folder: Path, bare: Server) -> Result:
    """The second half of the commands is imported while one client reads the first."""
    commands = [parse_command(each) for each in _first_commands()]
    half = len(commands) // 2
    with new_ledger(folder) as location, vigencia_server(location) as server:
        _import_seconds(server.address, commands[:half])
        reads = Reads(server, bare, OPERATOR_TOKEN, half)
        requests = iter(reads.unit_requests(200_000))
        idle = [seconds_of(reads.costs, next(requests)) for _ in range(2000)]
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            pool.submit(_prepare, half).result()
            importing, busy = pool.submit(_import_prepared, server.address), []
            while not importing.done():
                busy.append(seconds_of(reads.costs, next(requests)))
            importing.result()
    during, before = (duration(quantiles(each, n=100)[98]) for each in (busy, idle))
    return Result("99th percentile of reads during an import", during, f"when idle, {before}")


_prepared: list[Command] = []


def _prepare(first: int) -> None:
    """In another process, so that encoding the import does not delay the reading client."""
    _prepared.extend(map(parse_command, _first_commands()[first:]))


def _import_prepared(address: str) -> None:
    _import_seconds(address, _prepared)


def servers_on_postgres(folder: Path) -> Iterator[Result]:
    total = CLIENTS * CALLS_EACH // 2
    read = [GetCostsRequest().SerializeToString()] * (total // 4)
    with closing(Postgres()) as postgres, new_ledger(folder, postgres.new_url()) as location:
        token = _token(location, "feed")
        with vigencia_server(location) as first, vigencia_server(location) as second:
            _import_seconds(
                first.address, [parse_command(each) for each in _first_commands()[:5000]]
            )
            for work, path, requests in [
                ("writes", writes.record.path, lambda: _publications(total)),
                ("whole cost databases", costs.get_costs.path, lambda: read),
            ]:
                two, one = alternately(
                    *(
                        partial(
                            lambda a, p, r: _calls_per_second(a, p, token, r()),
                            addresses,
                            path,
                            requests,
                        )
                        for addresses in ([first.address, second.address], [first.address])
                    )
                )
                yield Result(
                    f"Two servers on PostgreSQL, {work}",
                    rate(two),
                    f"one server, {rate(one)}",
                    f"{two / one:.2f}× its rate",
                )
