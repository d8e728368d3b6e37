"""Unary calls, taken straight from grpcio's core.

grpcio's own server hands each call between two threads three times, which costs more than most of
our answers. Here one thread receives the call and, where it can, answers it too.

grpcio does not promise the names used here. So this runs only on a release that the tests have
seen, and on any other the same handlers are served the ordinary way.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, NoReturn

import grpc
from grpc._cython import cygrpc  # type: ignore[attr-defined]

from vigencia.serving.dispatch import CallContext, Metadata

TESTED_RELEASES = ("1.86.",)

log = logging.getLogger("vigencia")


def is_supported() -> bool:
    return grpc.__version__.startswith(TESTED_RELEASES)


class _Status(NamedTuple):
    code: grpc.StatusCode
    details: str
    trailing_metadata: tuple[()] = ()


class _Aborted(Exception):
    def __init__(self, status: grpc.Status) -> None:
        self.status = status


class Exchange:
    """One call, which any thread may answer. Only the first answer counts."""

    __slots__ = ("_active", "_core", "_deadline", "_metadata", "_unanswered")

    def __init__(self, event: Any, unanswered: set["Exchange"]) -> None:
        self._core, self._active, self._unanswered = event.call, True, unanswered
        self._metadata: Metadata = event.invocation_metadata
        self._deadline: float = event.call_details.deadline
        unanswered.add(self)

    def receive(self, then: Callable[[Any], None]) -> None:
        self._core.start_server_batch((cygrpc.ReceiveMessageOperation(0),), then)

    def watch(self) -> None:
        """From now on, `is_active` can tell that the caller has gone."""
        self._core.start_server_batch((cygrpc.ReceiveCloseOnServerOperation(0),), self.closed)

    def closed(self, event: object = None) -> None:
        self._active = False

    def invocation_metadata(self) -> Metadata:
        return self._metadata

    def is_active(self) -> bool:
        return self._active and time.time() < self._deadline  # before the event can say so

    def abort_with_status(self, status: grpc.Status) -> NoReturn:
        raise _Aborted(status)

    def reply(self, message: bytes) -> None:
        status = cygrpc.SendStatusFromServerOperation(None, cygrpc.StatusCode.ok, b"", 0)
        self._end(cygrpc.SendMessageOperation(message, 0), status)

    def refuse(self, status: grpc.Status | _Status) -> None:
        trailers, code, details = status.trailing_metadata, status.code.value[0], status.details
        self._end(cygrpc.SendStatusFromServerOperation(trailers, code, details.encode(), 0))

    def fail(self) -> None:
        """From an `except` block, for a fault of ours."""
        self.refuse(_Status(grpc.StatusCode.INTERNAL, "an internal error"))
        log.exception("cannot answer a call")

    def _end(self, *operations: object) -> None:
        try:
            self._unanswered.remove(self)
        except KeyError:
            return
        head = cygrpc.SendInitialMetadataOperation(None, 0)
        self._core.start_server_batch((head, *operations), None)


@dataclass(frozen=True, slots=True)
class Method:
    path: str
    shortcut: Callable[[bytes, Exchange], bool]
    """Tried first, on the receiving thread. True means that it has taken the call."""
    answer: Callable[[bytes, CallContext], bytes]
    pool: Executor


class DirectCalls:
    """Made before its server starts, and stopped in two steps around it."""

    def __init__(self, server: Any, methods: Iterable[Method], most_calls: int) -> None:
        self._core, self._queue = server._state.server, cygrpc.CompletionQueue()
        self._methods, self._most_calls = list(methods), most_calls
        self._unanswered = set[Exchange]()
        self._accepting = self._answering = True
        self._lock = threading.Lock()
        """Held through each event. The core aborts the process if it is used after it stops."""
        self._thread = threading.Thread(target=self._serve, name="calls", daemon=True)
        self._core.register_completion_queue(self._queue)
        for method in self._methods:
            self._core.register_method(method.path)

    def start(self) -> None:
        for method in self._methods:
            self._expect(method)
        self._thread.start()

    def stop_accepting(self) -> None:
        with self._lock:
            self._accepting = False

    def stop(self, finish_work: Callable[[], None]) -> None:
        """After the server. `finish_work` waits for every other thread that might answer."""
        with self._lock:
            self._answering = False
        while self._unanswered:
            with suppress(KeyError):  # its own thread answered first
                self._unanswered.pop().closed()
        finish_work()
        self._queue.shutdown()
        self._thread.join()

    def _serve(self) -> None:
        while self._next_event():
            pass

    def _next_event(self) -> bool:
        # Nothing may outlive this: the server cannot stop while an event holds on to its call.
        event = self._queue.poll()
        if event.completion_type == cygrpc.CompletionType.queue_shutdown:
            return False
        try:
            with self._lock:
                if event.tag and self._answering:
                    event.tag(event)
        except Exception:
            log.exception("cannot take a call")
        return True

    def _expect(self, method: Method) -> None:
        if self._accepting:
            tag = partial(self._arrived, method)
            self._core.request_registered_call(self._queue, self._queue, method.path, tag)

    def _arrived(self, method: Method, event: Any) -> None:
        try:
            if not event.success:  # the server is stopping
                return
            exchange = Exchange(event, self._unanswered)
            if len(self._unanswered) > self._most_calls:
                exchange.refuse(_Status(grpc.StatusCode.RESOURCE_EXHAUSTED, "too many calls"))
            else:
                exchange.receive(partial(_received, method, exchange))
        finally:
            self._expect(method)


def _received(method: Method, exchange: Exchange, event: Any) -> None:
    try:
        request = event.batch_operations[0].message()
        if request is None:
            exchange.refuse(_Status(grpc.StatusCode.UNIMPLEMENTED, "this call takes one message"))
        elif not method.shortcut(request, exchange):
            exchange.watch()
            method.pool.submit(_answer, method, exchange, request)
    except Exception:
        exchange.fail()


def _answer(method: Method, exchange: Exchange, request: bytes) -> None:
    try:
        if exchange.is_active():
            exchange.reply(method.answer(request, exchange))
        else:
            exchange.refuse(_Status(grpc.StatusCode.CANCELLED, "the caller has gone"))
    except _Aborted as aborted:
        exchange.refuse(aborted.status)
    except Exception:
        exchange.fail()
