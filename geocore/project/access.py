"""Who may do what with a project."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from geocore.core.errors import InputError
from geocore.core.messages import joined, msg


class Role(IntEnum):
    """Each may do all that the one before it may."""

    VIEWER = 1
    EDITOR = 2
    OWNER = 3


_ROLE_NAMES = {Role.VIEWER: msg("viewer"), Role.EDITOR: msg("editor"), Role.OWNER: msg("owner")}


@dataclass(frozen=True)
class User:
    id: str = ""
    """This is a provider's person (see people.py), or a proxy's account name in lower case. It is empty without
    sign-in.
    """
    name: str = ""
    is_admin: bool = False


class NotAllowedError(InputError):
    """The user's role does not allow this."""


class SignInEndedError(NotAllowedError):
    def __init__(self) -> None:
        super().__init__(msg("Your sign-in has ended. Sign in again to go on."))


class NoSuchProjectError(InputError):
    def __init__(self) -> None:
        # One message for both, so that a guessed id tells nothing.
        super().__init__(msg("The project in this link is not on this server, or is not shared with you."))


@dataclass(frozen=True)
class Sharing:
    private: bool = False
    members: Mapping[str, Role] = field(default_factory=dict)
    """Each is a user's id, or an address that is invited."""
    labels: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The present addresses of the members whom a provider has signed in."""

    def label(self, member: str) -> str:
        return self.labels.get(member, member)

    def role_of(self, user: User) -> Role | None:
        """A project that was made without sign-in has no owner, so anyone may manage it."""
        own = self.members.get(user.id)
        if user.is_admin or not (self.private or Role.OWNER in self.members.values()):
            return Role.OWNER
        return own if self.private else max(own or Role.EDITOR, Role.EDITOR)

    def changes_since(self, old: "Sharing") -> list[str]:
        """Returns the lines for the history."""
        access = msg("its members") if self.private else msg("the office")
        lines = [joined([msg("Open to"), access], ": ")] * (self.private != old.private)
        for member in {**old.members, **self.members}:
            if (role := self.members.get(member)) != old.members.get(member):
                who = msg("Member {member}", member=(self if role else old).label(member))
                lines.append(joined([who, _ROLE_NAMES[role] if role else msg("removed")], ": "))
        return lines
