"""How a subject keeps its facts: it declares shelves, and says what each event puts on them."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any, Generic, TypeVar

from ledger.model import Event, Fact
from projections.timeline import Timeline

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")
E = TypeVar("E", bound=Event)

new_fact = partial(tuple.__new__, Fact)  # as Fact._make, but faster


class Shelf(Generic[K, V]):
    """Names one family of timelines, such as the tests of each unit. It holds nothing itself."""

    __slots__ = ("seldom",)

    def __init__(self, *, seldom: bool = False) -> None:
        self.seldom = seldom
        """It changes seldom enough that what is derived from it is kept until it does."""


class Shelves(dict[Shelf[Any, Any], dict[Any, Timeline[Any]]]):
    """The timelines of one ledger."""

    def __init__(self) -> None:
        self.derived: dict[object, Any] = {}

    def forget_derived(self) -> None:
        """Called after a change. A reader that began before it fills a dict that nobody keeps."""
        self.derived = {}

    def __missing__(self, shelf: Shelf[Any, Any]) -> dict[Any, Timeline[Any]]:
        return self.setdefault(shelf, {})


class Filing:
    """Puts the facts of the entry being applied on their shelves."""

    __slots__ = ("at", "position", "rank", "shelves", "touched")

    def __init__(self, shelves: Shelves) -> None:
        self.shelves = shelves
        self.at = self.rank = self.position = 0
        self.touched: dict[Timeline[Any], tuple[Shelf[Any, Any], Any]] = {}

    def put(self, shelf: Shelf[K, V], key: K, start: int, value: V) -> None:
        timelines = self.shelves[shelf]
        timeline = timelines.get(key)
        if timeline is None:
            timeline = timelines[key] = Timeline()
        self.touched[timeline] = (shelf, key)
        timeline.add(new_fact((start, self.rank, self.position, value)))
        if shelf.seldom:
            self.shelves.forget_derived()


PROJECTORS: dict[type[Event], list[Callable[[Any, Filing], None]]] = {}


def projects(
    *kinds: type[E],
) -> Callable[[Callable[[E, Filing], None]], Callable[[E, Filing], None]]:
    """Registers what events of these kinds put on the shelves.

    A projector sees its event and nothing else. That is what lets one entry be amended without
    replaying the others.
    """

    def register(projector: Callable[[E, Filing], None]) -> Callable[[E, Filing], None]:
        for kind in kinds:
            PROJECTORS.setdefault(kind, []).append(projector)
        return projector

    return register
