"""The channel, the token, the deadline and the retries that every method of the client shares."""

import random
import re
import threading
import time
from collections.abc import Callable, Iterator
from datetime import date, datetime
from itertools import islice
from typing import Any, Self, TypedDict, TypeVar

import grpc
from pydantic import ValidationError

from ledger.errors import Invalid, OutcomeUnknown, Unavailable, VigenciaError, problems_in
from ledger.rules.days import midnight
from ledger.values import Model
from vigencia.services.rpc import Rpc
from vigencia.services.writes import records
from vigencia.wire.decoding import from_message
from vigencia.wire.encoding import to_bytes
from vigencia.wire.status import NoReply, Throttled, from_rpc_error
from vigencia.wire.stubs import message_class
from vigencia.wire.transport import PING_SECONDS, Tls, is_loopback

DEFAULT_ADDRESS = "127.0.0.1:50051"
RESUME_SECONDS = 300

_OPTIONS = [
    ("grpc.enable_http_proxy", 0),
    ("grpc.keepalive_time_ms", PING_SECONDS * 1000),
    ("grpc.http2.max_pings_without_data", 0),
    # grpc's own pauses grow to two minutes, and are shared by every channel to an address.
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
    ("grpc.use_local_subchannel_pool", 1),
]

M = TypeVar("M", bound=Model)
Out = TypeVar("Out")


class Known(TypedDict, total=False):
    known_at: int | datetime | date | None
    min_position: int


class When(Known, total=False):
    at: datetime | date | None


def as_instant(value: Any) -> Any:
    """A day means its 00:00 in Lima."""
    return midnight(value) if type(value) is date else value


def request(kind: type[M], /, **fields: Any) -> M:
    for name in fields.keys() & {"at", "known_at"}:
        fields[name] = as_instant(fields[name])
    try:
        return kind.model_validate(fields)
    except ValidationError as error:
        raise Invalid(problems_in(error)) from None


class Connection:
    def __init__(
        self,
        address: str = DEFAULT_ADDRESS,
        token: str = "",
        *,
        timeout: float | None = 60,
        retry_for: float = 5,
        tls: Tls | None = None,
        allow_plaintext: bool = False,
    ) -> None:
        """`address` is HOST:PORT, or several with commas between, tried in turn.

        `timeout` is each attempt's deadline, and a call that fails for a passing cause is tried
        again for `retry_for`, both in seconds. Beyond loopback the connection is TLS, with the
        public authorities unless `tls` names another.
        """
        if not re.fullmatch(r"[!-~]*", token):  # grpc's own complaint would quote it
            raise Invalid("a token is one word, of ASCII letters, digits and signs", "token")
        self.address = address
        self._channels = [
            _channel(each.strip(), tls, allow_plaintext) for each in address.split(",")
        ]
        self._channel = self._channels[0]
        self._metadata = (("authorization", f"Bearer {token}"),) if token else ()
        self._timeout = timeout
        self._retry_for = retry_for
        self._methods: dict[tuple[grpc.Channel, str], Any] = {}
        self._closed = threading.Event()

    def close(self) -> None:
        """Also ends the calls that other threads are making."""
        self._closed.set()
        for channel in self._channels:
            channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def healthy(self) -> bool:
        """Whether the server has rebuilt its projections and follows its database."""
        from grpc_health.v1 import health_pb2, health_pb2_grpc

        check = health_pb2_grpc.HealthStub(self._channel).Check
        try:
            reply = check(health_pb2.HealthCheckRequest(), timeout=self._timeout)
        except grpc.RpcError as failure:
            raise from_rpc_error(failure) from None
        return bool(reply.status == health_pb2.HealthCheckResponse.SERVING)

    def _ask(self, rpc: Rpc[M, Out], question: M) -> Out:
        return self._trying(rpc, question, lambda: self._ask_once(rpc, question))

    def _stream(self, rpc: Rpc[Any, Iterator[Out]], question: Any) -> Iterator[Out]:
        """Tried again only until its first reply. It has no deadline, since its reader sets the
        pace; pings find a server that has gone."""

        def begin() -> tuple[list[Out], Iterator[Out]]:
            replies = self._stream_once(rpc, question)
            return list(islice(replies, 1)), replies

        first, rest = begin() if rpc.takes_stream else self._retrying(begin)
        yield from first
        yield from rest

    def _gather(self, rpc: Rpc[Any, Iterator[Out]], question: Any, items: str) -> Out:
        """A streamed list as one answer."""
        first, *rest = self._trying(
            rpc, question, lambda: [*self._stream_once(rpc, question, self._timeout)]
        )
        for part in rest:
            getattr(first, items).extend(getattr(part, items))
        return first

    def _resuming(
        self, rpc: Rpc[M, Iterator[Out]], question: M, rest: Callable[[M, Out], M | None]
    ) -> Iterator[Out]:
        """A stream that outlives its connection. `rest` asks for what follows a reply."""
        pauses = _Pauses(self._retry_for)
        while True:
            channel = self._channel
            try:
                for reply in self._stream_once(rpc, question):
                    remaining = rest(question, reply)
                    yield reply
                    if remaining is None:
                        return
                    question = remaining
                    # A server that was there is worth a longer wait: it may be restarting.
                    pauses = _Pauses(self._retry_for and max(self._retry_for, RESUME_SECONDS))
                return
            except (Unavailable, Throttled) as error:
                self._pause_or_raise(error, channel, pauses)

    def _trying(self, rpc: Rpc[Any, Any], question: Any, attempt: Callable[[], Out]) -> Out:
        if records(rpc):
            return self._recording(attempt, question.dry_run)
        return self._retrying(attempt)

    def _recording(self, attempt: Callable[[], Out], dry_run: bool) -> Out:
        """Raises `OutcomeUnknown`, or else an error that means that nothing was recorded."""
        doubt: VigenciaError | None = None

        def watched() -> Out:
            nonlocal doubt
            try:
                return attempt()
            except VigenciaError as error:
                if isinstance(error, NoReply | OutcomeUnknown) or type(error) is VigenciaError:
                    doubt = error
                raise

        try:
            return self._retrying(watched)
        except VigenciaError as error:
            # A server refuses a command only after looking for its id, which settles any doubt.
            settled = any(problem.command is not None for problem in error.problems)
            if doubt is None or settled or dry_run:
                raise
            advice = "This may or may not have been recorded: send the same commands again"
            raise OutcomeUnknown(f"{doubt}. {advice}") from error

    def _retrying(self, attempt: Callable[[], Out]) -> Out:
        pauses = None
        while True:
            channel = self._channel
            try:
                return attempt()
            except (Unavailable, Throttled) as error:
                pauses = pauses or _Pauses(self._retry_for)
                self._pause_or_raise(error, channel, pauses)

    def _pause_or_raise(self, error: VigenciaError, used: grpc.Channel, pauses: "_Pauses") -> None:
        if isinstance(error, Unavailable):
            self._channel = self._channels[(self._channels.index(used) + 1) % len(self._channels)]
        seconds = pauses.next(error.retry_seconds if isinstance(error, Throttled) else 0)
        if seconds is None or self._closed.wait(seconds):
            raise error

    def _ask_once(self, rpc: Rpc[M, Out], question: M) -> Out:
        try:
            reply = self._method(rpc)(
                to_bytes(question), timeout=self._timeout, metadata=self._metadata
            )
        except grpc.RpcError as failure:
            raise from_rpc_error(failure) from None
        answer: Out = from_message(rpc.response, reply)
        return answer

    def _stream_once(
        self, rpc: Rpc[Any, Iterator[Out]], question: Any, timeout: float | None = None
    ) -> Iterator[Out]:
        data = map(to_bytes, question) if rpc.takes_stream else to_bytes(question)
        replies = self._method(rpc)(data, timeout=timeout, metadata=self._metadata)
        try:
            for reply in replies:
                yield from_message(rpc.response, reply)
        except grpc.RpcError as failure:
            raise from_rpc_error(failure) from None
        finally:
            replies.cancel()

    def _method(self, rpc: Rpc[Any, Any]) -> Any:
        if self._closed.is_set():
            raise Unavailable("this client has been closed")
        key = channel, path = self._channel, rpc.path
        if key not in self._methods:
            sides = ("stream" if each else "unary" for each in (rpc.takes_stream, rpc.gives_stream))
            self._methods[key] = getattr(channel, "_".join(sides))(
                path, response_deserializer=message_class(rpc.response).FromString
            )
        return self._methods[key]


class _Pauses:
    """They double, with jitter, until some seconds have passed since the first."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._end: float | None = None
        self._longest = 0.025

    def next(self, at_least: float) -> float | None:
        now = time.monotonic()
        self._end = self._end or now + self._seconds
        self._longest = min(self._longest * 2, 1)
        pause = at_least or random.uniform(self._longest / 2, self._longest)
        return pause if now + pause < self._end else None


def _channel(address: str, tls: Tls | None, allow_plaintext: bool) -> grpc.Channel:
    if (is_loopback(address, "server") or allow_plaintext) and tls is None:
        return grpc.insecure_channel(address, _OPTIONS)
    return grpc.secure_channel(address, (tls or Tls()).for_client(), _OPTIONS)
