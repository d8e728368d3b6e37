"""Puts the services on a port, with health and reflection beside them."""

from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from typing import Any

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from ledger.errors import Unavailable
from vigencia.services import RPCS
from vigencia.services.rpc import Rpc
from vigencia.serving import direct
from vigencia.serving.dispatch import Dispatcher, Lane, lane_of
from vigencia.serving.shortcuts import Shortcuts
from vigencia.wire.schema import PACKAGE
from vigencia.wire.stubs import message_class
from vigencia.wire.transport import PING_SECONDS, Tls

MAX_MESSAGE_BYTES = 4 << 20
MAX_CALLS_IN_PROGRESS = 4096
UNARY_THREADS = 64
SPARE_THREADS = 8  # to refuse a stream at once when every place is taken

_OPTIONS = [
    ("grpc.so_reuseport", 0),  # or a second server would share the port in silence
    ("grpc.max_receive_message_length", MAX_MESSAGE_BYTES),
    # Pings free the place of a subscriber that vanished. Clients may send their own.
    ("grpc.keepalive_time_ms", 3 * PING_SECONDS * 1000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.http2.min_ping_interval_without_data_ms", PING_SECONDS * 1000 // 2),
]


class GrpcServer:
    """Listens at once, and reports NOT_SERVING until `report_fit`."""

    def __init__(self, dispatcher: Dispatcher, listen: str, tls: Tls | None = None) -> None:
        self._dispatcher = dispatcher
        self._pools = {
            Lane.QUERY: ThreadPoolExecutor(UNARY_THREADS),
            Lane.WRITE: ThreadPoolExecutor(UNARY_THREADS),
            Lane.STREAM: ThreadPoolExecutor(dispatcher.streams.total + SPARE_THREADS),
            Lane.SUBSCRIPTION: ThreadPoolExecutor(dispatcher.subscriptions.total + SPARE_THREADS),
        }
        # Health and reflection need no token, so they share no thread with calls that do.
        self._server = grpc.server(
            ThreadPoolExecutor(UNARY_THREADS),
            options=_OPTIONS,
            maximum_concurrent_rpcs=MAX_CALLS_IN_PROGRESS,
        )
        unary = [rpc for rpc in RPCS if not rpc.gives_stream and direct.is_supported()]
        self._services = []
        for service, rpcs in groupby(RPCS, lambda rpc: f"{PACKAGE}.{rpc.service}"):
            handlers = {rpc.name: self._handler(rpc) for rpc in rpcs if rpc not in unary}
            self._server.add_registered_method_handlers(service, handlers)
            self._services.append(service)
        for rpc in RPCS:
            message_class(rpc.request)  # reflection serves only the stubs that are loaded
        self._health = health.HealthServicer()
        self.report_fit(False)
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self._server)
        reflection.enable_server_reflection(
            [*self._services, health.SERVICE_NAME, reflection.SERVICE_NAME], self._server
        )
        try:
            if tls:
                port = self._server.add_secure_port(listen, tls.for_server())
            else:
                port = self._server.add_insecure_port(listen)
        except RuntimeError:
            raise Unavailable(f"cannot listen on {listen}: is the port in use?") from None
        self.address = f"{listen.rpartition(':')[0]}:{port}"
        self._shortcuts, self._direct = Shortcuts(dispatcher), None
        if unary:
            methods = map(self._method, unary)
            self._direct = direct.DirectCalls(self._server, methods, MAX_CALLS_IN_PROGRESS)
        self._server.start()
        if self._direct:
            self._direct.start()

    def report_fit(self, fit: bool) -> None:
        reply = health_pb2.HealthCheckResponse
        for service in ("", *self._services):
            self._health.set(service, reply.SERVING if fit else reply.NOT_SERVING)

    def stop(self, grace_seconds: float = 0) -> None:
        """Takes no new call, and on return no handler is still using the database."""
        self._health.enter_graceful_shutdown()
        self._dispatcher.end_subscriptions()
        if self._direct:
            self._direct.stop_accepting()
        self._server.stop(grace_seconds).wait()
        if self._direct:
            self._direct.stop(self._finish_work)
        else:
            self._finish_work()

    def _finish_work(self) -> None:
        for pool in self._pools.values():
            pool.shutdown()
        self._shortcuts.stop()

    def _method(self, rpc: Rpc[Any, Any]) -> direct.Method:
        answer, pool = self._dispatcher.handler(rpc), self._pools[lane_of(rpc)]
        return direct.Method(rpc.path, self._shortcuts.of(rpc), answer, pool)

    def _handler(self, rpc: Rpc[Any, Any]) -> "grpc.RpcMethodHandler[Any, bytes]":
        behaviour: Any = self._dispatcher.handler(rpc)
        behaviour.experimental_thread_pool = self._pools[lane_of(rpc)]
        if rpc.takes_stream:
            return grpc.stream_stream_rpc_method_handler(behaviour)
        if rpc.gives_stream:
            return grpc.unary_stream_rpc_method_handler(behaviour)
        return grpc.unary_unary_rpc_method_handler(behaviour)
