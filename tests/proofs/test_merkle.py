"""Every size to 100, against the recursive definition in RFC 6962."""

from functools import cache
from hashlib import sha256

import pytest

from ledger.proofs.merkle import Tree, check_consistency, check_inclusion, leaf_hash

SIZES = range(1, 101)
LEAVES = [leaf_hash(b"leaf %d" % number) for number in range(100)]


@cache
def root(first, end):
    if end - first == 1:
        return sha256(b"\0leaf %d" % first).digest()
    left = max(2**power for power in range(8) if 2**power < end - first)
    return sha256(b"\1" + root(first, first + left) + root(first + left, end)).digest()


@pytest.fixture(scope="module")
def tree():
    tree = Tree()
    for leaf in LEAVES:
        tree.append(leaf)
    return tree


def flipped(value):
    return bytes([value[0] ^ 1]) + value[1:]


def damaged(proof):
    for index, each in enumerate(proof):
        yield [*proof[:index], flipped(each), *proof[index + 1 :]]
    yield [*proof, LEAVES[0]]
    if proof:
        yield from (proof[1:], proof[:-1], [*proof[:-1], proof[-1] + b"\0"])


def test_every_past_size_has_the_root_that_the_rfc_defines(tree):
    assert tree.root(0) == sha256().digest()
    assert [tree.root(size) for size in SIZES] == [root(0, size) for size in SIZES]


def test_an_inclusion_proof_holds_until_any_one_hash_is_damaged(tree):
    for size in SIZES:
        for index, leaf in enumerate(LEAVES[:size]):
            proof, top = tree.prove_inclusion(index, size), root(0, size)
            assert check_inclusion(leaf, index, size, proof, top)
            assert not any(check_inclusion(leaf, index, size, p, top) for p in damaged(proof))
            assert not check_inclusion(flipped(leaf), index, size, proof, top)
            assert not check_inclusion(leaf, index, size, proof, flipped(top))
            assert not check_inclusion(leaf, index + 1, size, proof, top)
            assert not check_inclusion(leaf, index - 1, size, proof, top)


def test_a_consistency_proof_holds_until_any_one_hash_is_damaged(tree):
    for size in SIZES:
        for old in range(1, size + 1):
            proof, was, now = tree.prove_consistency(old, size), root(0, old), root(0, size)
            assert check_consistency(old, was, size, now, proof)
            assert not any(check_consistency(old, was, size, now, p) for p in damaged(proof))
            assert not check_consistency(old, flipped(was), size, now, proof)
            assert not check_consistency(old, was, size, flipped(now), proof)


def test_a_tree_that_was_cut_back_grows_as_if_it_never_was_longer():
    for size in range(40):
        tree = Tree()
        for leaf in [*LEAVES[:size], *LEAVES[60:]]:
            tree.append(leaf)
        tree.root(size % 2 * len(tree))  # with the parents hashed by then, and without
        tree.cut_back(size)
        for leaf in LEAVES[size:50]:
            tree.append(leaf)
        assert tree.root(50) == root(0, 50)


def test_a_long_run_of_leaves_has_the_root_that_it_would_have_one_by_one():
    at_once, one_by_one = Tree(), Tree()
    for number in range(1, 9001):
        for each in (at_once, one_by_one):
            each.append(leaf_hash(b"%d" % number))
        last = one_by_one.root(number)
    assert at_once.root(9000) == last
    assert check_inclusion(
        leaf_hash(b"4097"), 4096, 9000, at_once.prove_inclusion(4096, 9000), last
    )


@pytest.mark.parametrize("bounds", [(-1, 5), (5, 5), (0, 101), (0, 0)])
def test_nothing_outside_the_tree_is_proved(tree, bounds):
    with pytest.raises(IndexError):
        tree.prove_inclusion(*bounds)
