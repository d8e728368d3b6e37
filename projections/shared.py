"""Rows that many answers have in common."""

from typing import TypeVar

T = TypeVar("T")


class SharedRows(list[T]):
    """Nobody changes these, so whoever sends them can keep their encoding with them."""

    encoded: dict[object, str]

    def __init__(self, rows: list[T]) -> None:
        super().__init__(rows)
        self.encoded = {}
