"""Who may do what with a project."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from geocore.core.errors import InputError
from geocore.core.messages import msg


class Role(IntEnum):
    """Each may do all that the one before it may."""

    VIEWER = 1
    EDITOR = 2
    OWNER = 3


_ROLE_NAMES = {Role.VIEWER: msg("viewer"), Role.EDITOR: msg("editor"), Role.OWNER: msg("owner")}


@dataclass(frozen=True)
class User:
    id: str = ""
    """An e-mail address or account name in lower case. Empty without sign-in."""
    name: str = ""
    is_admin: bool = False


class NotAllowedError(InputError):
    """The user's role does not allow this."""


class NoSuchProjectError(InputError):
    def __init__(self) -> None:
        # One message for both, so that a guessed id tells nothing.
        super().__init__(msg("The project in this link is not on this server, or is not shared with you."))


@dataclass(frozen=True)
class Sharing:
    private: bool = False
    members: Mapping[str, Role] = field(default_factory=dict)

    def role_of(self, user: User) -> Role | None:
        """A project that was made without sign-in has no owner, so anyone may manage it."""
        own = self.members.get(user.id)
        if user.is_admin or not (self.private or Role.OWNER in self.members.values()):
            return Role.OWNER
        return own if self.private else max(own or Role.EDITOR, Role.EDITOR)

    def described(self) -> dict[str, str]:
        roles = {msg("Member {member}", member=member): _ROLE_NAMES[role] for member, role in self.members.items()}
        return {msg("Open to"): msg("its members") if self.private else msg("the office")} | roles
