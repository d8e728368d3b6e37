"""What makes a run of entries a ledger. Opening, following, verifying and witnessing share it."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterable
from itertools import chain

from ledger.access import LedgerOpened, RotateKey
from ledger.errors import Invalid, Tampered
from ledger.log.entries import Entry, Leaf, Unreadable
from ledger.model import Event
from ledger.proofs.merkle import Tree, leaf_hash
from ledger.proofs.notes import Checkpoint, VerifierKey
from ledger.rules.days import micros


class Chain:
    """The Merkle tree, the clock and the line of keys, up to the last entry added."""

    def __init__(self) -> None:
        self.origin = ""
        self.tree = Tree()
        self.recorded = array("q")
        self.keys: list[tuple[int, VerifierKey]] = []
        """Each key, with the position of the entry that names it."""

    def __len__(self) -> int:
        return len(self.recorded)

    def key_at(self, position: int) -> VerifierKey:
        """The key that signs the checkpoint of this size."""
        return self.keys[bisect_right(self.keys, position, key=lambda each: each[0]) - 1][1]

    def position_at(self, instant: int, size: int) -> int:
        """How many of the first `size` entries had been recorded by an instant."""
        return bisect_right(self.recorded, instant, 0, size)

    def checkpoint(self, size: int) -> Checkpoint:
        return Checkpoint(self.origin, size, self.tree.root(size))

    def add(self, public: bytes, recorded: int, event: Event | None = None) -> None:
        """Takes an entry that has been checked, or that this process made itself."""
        self.tree.append(leaf_hash(public))
        self.recorded.append(recorded)
        if type(event) is LedgerOpened or type(event) is RotateKey:
            self.keys.append((len(self), VerifierKey.parse(event.key)))
            self.origin = event.origin if isinstance(event, LedgerOpened) else self.origin

    def follow(self, entry: Entry, later: Iterable[Entry] = ()) -> Leaf:
        """Takes the next entry on trust until `check_signed` reaches it or a later one.

        `later` is read only on failure, to tell a later release's entry from a damaged one.
        """
        position = len(self.recorded) + 1
        try:
            leaf = entry.leaf(position)
        except Unreadable as fault:
            if self._is_signed(entry, later):
                raise fault.though_signed() from None
            raise
        kind = type(leaf.event)
        if (position == 1) != (kind is LedgerOpened):
            raise Tampered.at("misplaced entry", position, "only the first entry opens a ledger")
        self.add(entry.public, micros(leaf.recorded_at), leaf.event)
        if position > 1 and self.recorded[-1] < self.recorded[-2]:
            raise Tampered.at("clock went back", position, "it is dated before the entry above it")
        if kind is RotateKey:
            self.check_signed(entry, position, self.key_at(position - 1))
        return leaf

    def check_signed(self, entry: Entry, position: int, key: VerifierKey | None = None) -> None:
        """That an entry carries a signed checkpoint of everything up to it."""
        if not entry.checkpoint:
            raise Tampered.at(
                "unsigned entries", position, "no signed checkpoint covers this entry"
            )
        try:
            signed = Checkpoint.verified(entry.checkpoint.decode(), key or self.key_at(position))
        except (Invalid, UnicodeDecodeError):
            raise Tampered.at("bad signature", position, "its checkpoint is malformed") from None
        if signed != self.checkpoint(position):
            raise Tampered.at(
                "altered entry", position, "the entries up to here do not give the signed root hash"
            )

    def _is_signed(self, unreadable: Entry, later: Iterable[Entry]) -> bool:
        """Whether the next checkpoint covers an entry, whatever it and those after it mean."""
        try:
            key = self.keys[-1][1] if self.keys else _key_named_in(unreadable)
            for entry in chain([unreadable], later):
                self.tree.append(leaf_hash(entry.public))
                if entry.checkpoint:
                    signed = Checkpoint.verified(entry.checkpoint.decode(errors="replace"), key)
                    return signed.root == self.tree.root(len(self.tree))
        except (Invalid, Tampered):
            pass
        finally:
            self.tree.cut_back(len(self))
        return False

    def cut_back(self, size: int) -> None:
        self.tree.cut_back(size)
        del self.recorded[size:]
        self.keys = [each for each in self.keys if each[0] <= size]


def _key_named_in(first: Entry) -> VerifierKey:
    found = re.search(rb'"key":"([^"]*)"', first.public)
    return VerifierKey.parse(found[1].decode(errors="replace") if found else "")
