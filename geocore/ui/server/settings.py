"""`server.toml` in the data folder: how people sign in. See docs/server.md."""

import ipaddress
import tomllib
from functools import lru_cache
from pathlib import Path
from urllib.parse import urlsplit

from pydantic import Field, field_validator

from geocore.core.errors import InputError
from geocore.core.inputs import Inputs
from geocore.core.text import decode
from geocore.project.database import data_folder

FILE_NAME = "server.toml"
_SHORTEST_SECRET = 32
# Streamlit's cookie lasts no longer.
_LONGEST_SIGN_IN_HOURS = 30 * 24


class Provider(Inputs):
    """All but `trust_addresses` are the keys of Streamlit's `st.login`."""

    server_metadata_url: str = Field(pattern="^https?://")
    client_id: str
    client_secret: str
    redirect_uri: str = Field(pattern="^(?i:https?)://.*/oauth2callback$")
    cookie_secret: str
    trust_addresses: bool = False
    """It says whether an address counts as verified when the provider does not say."""

    @field_validator("redirect_uri")
    @classmethod
    def _as_a_browser_writes_it(cls, address: str) -> str:
        """Streamlit compares it as text with the browser's Origin, which has no capitals and no usual port."""
        parts = urlsplit(address)
        host = parts.netloc.lower().removesuffix(":443" if parts.scheme == "https" else ":80")
        return parts._replace(netloc=host.encode("idna").decode()).geturl()


class Proxy(Inputs):
    user_header: str = "X-Forwarded-User"
    secret: str


class Settings(Inputs):
    admins: tuple[str, ...] = ()
    sign_in_hours: float = Field(default=12, gt=0, le=_LONGEST_SIGN_IN_HOURS)
    auth: Provider | None = None
    proxy: Proxy | None = None

    @property
    def has_sign_in(self) -> bool:
        return bool(self.auth or self.proxy)


def settings() -> Settings:
    """The file is read once, when the server starts."""
    return _read(data_folder() / FILE_NAME)


@lru_cache(maxsize=4)
def _read(path: Path) -> Settings:
    try:
        found = Settings(**tomllib.loads(decode(path.read_bytes())))
    except FileNotFoundError:
        return Settings()
    except (tomllib.TOMLDecodeError, InputError) as error:
        # Without the value, which may be a secret.
        place = ".".join(map(str, getattr(error, "field", ())))
        raise InputError(f"{path}: {f'{place} is missing, unknown or wrong.' if place else error}") from None
    if found.auth and found.proxy:
        raise InputError(f"{path}: keep either [auth] or [proxy].")
    secret = found.auth.cookie_secret if found.auth else found.proxy.secret if found.proxy else None
    if secret is not None and len(secret) < _SHORTEST_SECRET:
        raise InputError(f"{path}: the secret needs at least {_SHORTEST_SECRET} random characters.")
    return found


def is_loopback(host: str | None) -> bool:
    try:
        return ipaddress.ip_address((host or "").strip("[]")).is_loopback
    except ValueError:
        return host == "localhost"


def check_address(host: str | None, is_open: bool) -> None:
    has_sign_in = settings().has_sign_in
    if is_open and has_sign_in:
        raise InputError(f"{data_folder() / FILE_NAME} sets up sign-in. Leave out --open.")
    if not (is_loopback(host) or is_open or has_sign_in):
        raise InputError(
            f"On {host or 'every address'}, others could reach geocore. Set up sign-in in {data_folder() / FILE_NAME}, "
            "or let anyone in with --open (after streamlit run: -- --open)."
        )
