"""How much of a server one caller may take. The operator holds the database, and is exempt."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from time import monotonic

from ledger.errors import OverLimit
from ledger.model import Caller
from vigencia.wire.status import Throttled

BURST_SECONDS = 2
CALLER_SHARE = 4  # one token gets a quarter of the places


@dataclass(frozen=True, slots=True)
class Limits:
    calls_per_second: float = 1000
    """For each token. Zero is no limit."""
    streams: int = 64
    subscriptions: int = 256


class Rate:
    """A token bucket, kept as the time at which each caller's will be full again."""

    def __init__(self, calls_per_second: float) -> None:
        self._calls_per_second = calls_per_second
        self._interval = calls_per_second and 1 / calls_per_second
        self._burst = max(BURST_SECONDS - self._interval, 0)
        self._full_at: dict[str, float] = {}
        self._lock = threading.Lock()

    def take(self, caller: Caller) -> None:
        if not self._interval or caller.is_operator:
            return
        with self._lock:
            now = monotonic()
            owed = max(self._full_at.get(caller.name, now) - now, 0)
            if owed <= self._burst:
                self._full_at[caller.name] = now + owed + self._interval
                return
        refusal = Throttled(f"a token may make {self._calls_per_second:g} calls a second")
        refusal.retry_seconds = owed - self._burst
        raise refusal

    def give_back(self, caller: Caller) -> None:
        """For a call that will be counted again."""
        with self._lock:
            if caller.name in self._full_at:
                self._full_at[caller.name] -= self._interval


class Slots:
    """Places for open streams, each of which holds a thread."""

    def __init__(self, what: str, total: int) -> None:
        self.what, self.total, self.taken = what, total, 0
        self._each = max(total // CALLER_SHARE, 1)
        self._held = Counter[str]()
        self._lock = threading.Lock()

    @contextmanager
    def held_by(self, caller: Caller) -> Iterator[None]:
        with self._lock:
            if self._held[caller.name] >= self._each and not caller.is_operator:
                raise OverLimit(f"a token may have {self._each} {self.what} open at once")
            if self.taken >= self.total:
                raise OverLimit(f"this server has its {self.total} {self.what} open")
            self._held[caller.name] += 1
            self.taken += 1
        try:
            yield
        finally:
            with self._lock:
                self._held[caller.name] -= 1
                self.taken -= 1
