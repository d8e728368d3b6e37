"""Unary calls, taken straight from grpcio's core.

grpcio's own server hands each call between two threads three times, which costs more than most of
our answers. Here one thread receives the call and, where it can, answers it too.

grpcio does not promise the names used here. So this runs only on a release that the tests have
seen, and on any other the same handlers are served the ordinary way.
"""

import logging
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NoReturn

import grpc
from grpc._cython import cygrpc  # type: ignore[attr-defined]

from vigencia.serving.dispatch import CallContext, Metadata

TESTED_RELEASES = ("1.86.",)

log = logging.getLogger("vigencia")


def is_supported() -> bool:
    return grpc.__version__.startswith(TESTED_RELEASES)


@dataclass(frozen=True, slots=True)
class Method:
    path: str
    at_once: Callable[[bytes, Metadata], bytes | None] | None
    """Gives None rather than wait or fail."""
    answer: Callable[[bytes, CallContext], bytes]
    pool: Executor


class _Aborted(Exception):
    def __init__(self, status: grpc.Status) -> None:
        self.status = status


class _Call:
    """Fulfils `CallContext`."""

    __slots__ = ("active", "core", "metadata", "method")

    def __init__(self, method: Method, event: Any) -> None:
        self.method, self.core, self.metadata = method, event.call, event.invocation_metadata
        self.active = True

    def invocation_metadata(self) -> Metadata:
        metadata: Metadata = self.metadata
        return metadata

    def is_active(self) -> bool:
        return self.active

    def abort_with_status(self, status: grpc.Status) -> NoReturn:
        raise _Aborted(status)

    def reply(self, message: bytes) -> None:
        self._end(cygrpc.StatusCode.ok, "", None, cygrpc.SendMessageOperation(message, 0))

    def refuse(self, code: grpc.StatusCode, details: str, trailers: object = None) -> None:
        self._end(code.value[0], details, trailers)

    def _end(self, code: int, details: str, trailers: object, *message: object) -> None:
        head = cygrpc.SendInitialMetadataOperation(None, 0)
        status = cygrpc.SendStatusFromServerOperation(trailers, code, details.encode(), 0)
        self.core.start_server_batch((head, *message, status), None)


class DirectCalls:
    """Made before its server starts, and stopped in two steps around it."""

    def __init__(self, server: Any, methods: Iterable[Method], most_calls: int) -> None:
        self._core, self._queue = server._state.server, cygrpc.CompletionQueue()
        self._methods, self._most_calls = list(methods), most_calls
        self._in_progress = set[_Call]()
        self._accepting, self._door = True, threading.Lock()
        self._thread = threading.Thread(target=self._serve, name="calls", daemon=True)
        self._core.register_completion_queue(self._queue)
        for method in self._methods:
            self._core.register_method(method.path)

    def start(self) -> None:
        for method in self._methods:
            self._expect(method)
        self._thread.start()

    def stop_accepting(self) -> None:
        with self._door:
            self._accepting = False

    def stop(self) -> None:
        """Once the server and the pools have stopped."""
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
        if event.tag:
            step, subject = event.tag
            try:
                step(subject, event)
            except Exception:
                log.exception("cannot take a call")
        return True

    def _expect(self, method: Method) -> None:
        with self._door:
            if self._accepting:
                tag = self._arrived, method
                self._core.request_registered_call(self._queue, self._queue, method.path, tag)

    def _arrived(self, method: Method, event: Any) -> None:
        if event.success:
            call = _Call(method, event)
            if len(self._in_progress) < self._most_calls:
                self._in_progress.add(call)
                receive = cygrpc.ReceiveMessageOperation(0)
                call.core.start_server_batch((receive,), (self._received, call))
            else:
                call.refuse(grpc.StatusCode.RESOURCE_EXHAUSTED, "too many calls at once")
        self._expect(method)

    def _received(self, call: _Call, event: Any) -> None:
        method, request = call.method, event.batch_operations[0].message()
        if request is None:
            call.refuse(grpc.StatusCode.UNIMPLEMENTED, "this call takes exactly one message")
        elif method.at_once and (reply := method.at_once(request, call.metadata)) is not None:
            call.reply(reply)
        else:
            close = cygrpc.ReceiveCloseOnServerOperation(0)
            call.core.start_server_batch((close,), (self._closed, call))
            with suppress(RuntimeError):  # the pool has been shut down, and the call cancelled
                method.pool.submit(self._answer, call, request)
                return
        self._in_progress.remove(call)

    def _closed(self, call: _Call, event: Any) -> None:
        call.active = False

    def _answer(self, call: _Call, request: bytes) -> None:
        try:
            if call.active:
                call.reply(call.method.answer(request, call))
        except _Aborted as aborted:
            status = aborted.status
            call.refuse(status.code, status.details, status.trailing_metadata)
        except Exception:
            log.exception("cannot answer a call")
            call.refuse(grpc.StatusCode.INTERNAL, "an internal error")
        finally:
            self._in_progress.remove(call)
