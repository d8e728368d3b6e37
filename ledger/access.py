"""Tokens and keys. They are entries like any other, and are never amended."""

from collections.abc import Hashable, Iterable, Mapping
from functools import lru_cache
from hashlib import sha256
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from ledger.errors import Conflict, Denied, Invalid
from ledger.model import Action, Caller, Context, Event, Ref, Role, State, Statement
from ledger.proofs.notes import ED25519, VerifierKey
from ledger.values import Instant, Label, Name, Sha256


def _verifier_key(text: str) -> str:
    try:
        key = VerifierKey.parse(text)
    except Invalid as error:
        raise ValueError(error.problems[0].message) from None
    if key.algorithm != ED25519:
        raise ValueError("a witness's key cannot sign entries")
    return str(key)


KeyText = Annotated[Label, AfterValidator(_verifier_key)]


def token_hash(token: str) -> str:
    """Tokens are 256 random bits, so a plain hash is as hard to reverse as a slow one."""
    return sha256(token.encode()).hexdigest()


@lru_cache(maxsize=4096)
def party_of(role: Role, name: str | None = None) -> str:
    """The prefix keeps a company called "coes" from sharing COES's ids and rights."""
    if role is Role.GENERATOR:
        return f"company:{name}"
    return f"{role}:{name}" if name else str(role)


class LedgerOpened(Event):
    """The first entry: the ledger's name and the key that signs its checkpoints."""

    amendable = False

    type: Literal["open_ledger"] = "open_ledger"
    origin: Label
    key: KeyText


class RotateKey(Statement):
    """Hands signing over to a new key, whose private half the server must already hold."""

    roles = frozenset({Role.ADMIN})
    author = Role.ADMIN
    amendable = False

    type: Literal["rotate_key"] = "rotate_key"
    key: KeyText

    def defines(self) -> Mapping[Ref, Hashable]:
        return {("ledger key", self.key): ()}


class TokenIssued(Event):
    """Who a token speaks for. Its hash is in the sealed part."""

    amendable = False

    type: Literal["issue_token"] = "issue_token"
    name: Name
    role: Role
    company: Name | None = None
    publisher: Name | None = None
    expires_at: Instant | None = None

    def defines(self) -> Mapping[Ref, Hashable]:
        return {("token", self.name): ()}

    def needs(self) -> Iterable[Ref]:
        return [("company", self.company)] if self.company else ()

    def caller(self) -> Caller:
        party = party_of(self.role, self.company or self.publisher)
        return Caller(self.name, party, frozenset({self.role, Role.READER}), self.company)


class IssueToken(Action):
    """The caller makes the token and sends its hash, so the server never stores or returns one."""

    roles = frozenset({Role.ADMIN})
    author = Role.ADMIN

    type: Literal["issue_token"] = "issue_token"
    name: Name
    """Shown as the actor of every entry made with it."""
    role: Role
    token_sha256: Sha256
    company: Name | None = None
    """For a generator."""
    publisher: Name | None = None
    """For a feed whose ids and entries are to be kept apart from other feeds'."""
    expires_at: Instant | None = None

    @model_validator(mode="after")
    def _fits_the_role(self) -> Self:
        if (self.role is Role.GENERATOR) != (self.company is not None):
            raise ValueError("company: a generator's token names one, and no other token does")
        if self.publisher and self.role is not Role.FEED:
            raise ValueError("publisher: only a feed's token names one")
        return self

    def decide(self, context: Context[State]) -> Event:
        if self.name == "operator":
            raise Conflict("this name is kept for whoever holds the database", "name")
        return TokenIssued(**self.model_dump(exclude={"token_sha256"}))


class RevokeToken(Statement):
    """Ends a token for good."""

    roles = frozenset({Role.ADMIN})
    author = Role.ADMIN
    amendable = False

    type: Literal["revoke_token"] = "revoke_token"
    name: Name

    def defines(self) -> Mapping[Ref, Hashable]:
        return {("token revocation", self.name): ()}

    def needs(self) -> Iterable[Ref]:
        return (("token", self.name),)


class RegisterKey(Statement):
    """A key with which a company signs its own commands."""

    roles = frozenset({Role.GENERATOR})
    author = Role.GENERATOR
    amendable = False

    type: Literal["register_key"] = "register_key"
    company: Name
    key: KeyText

    def defines(self) -> Mapping[Ref, Hashable]:
        return {("key", self.key): self.company}

    def needs(self) -> Iterable[Ref]:
        return (("company", self.company),)

    def decide(self, context: Context[State]) -> Event:
        _require_own_company(context.caller, self.company)
        return self


class RevokeKey(Statement):
    """Ends a company's key. What it signed before stays signed."""

    roles = frozenset({Role.GENERATOR, Role.ADMIN})
    author = Role.ADMIN
    amendable = False

    type: Literal["revoke_key"] = "revoke_key"
    key: KeyText

    def defines(self) -> Mapping[Ref, Hashable]:
        return {("key revocation", self.key): ()}

    def needs(self) -> Iterable[Ref]:
        return (("key", self.key),)

    def decide(self, context: Context[State]) -> Event:
        registered = context.state.require(("key", self.key), RegisterKey)
        _require_own_company(context.caller, registered.company)
        return self


def _require_own_company(caller: Caller, company: str) -> None:
    if caller.is_generator and caller.company != company:
        raise Denied(f"a token of {caller.company} cannot act for {company}", "company")
