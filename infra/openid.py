"""An OpenID Connect provider: discovery, the authorization code flow with PKCE, and checking the ID token.

Nothing is cached, so a new key works at once, and a provider that is away is noticed before a browser is sent there.
Errors are for the log: they never quote a secret, a code, a token or the provider's own sentences.
"""

import hmac
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar
from urllib.parse import quote, urlsplit

import msgspec
from authlib.integrations.requests_client import OAuth2Session, OAuthError
from authlib.oidc.core import CodeIDToken
from joserfc import jwt
from joserfc.errors import ClaimError, JoseError
from joserfc.jwk import KeySet
from joserfc.jws import JWSRegistry
from requests import HTTPError, RequestException

from domain.errors import LedgerError
from infra.hosts import is_loopback
from infra.settings import Settings, variable

PATIENCE_SECONDS = 10
_CLOCKS_DIFFER_SECONDS = 120
# Only those with a public key.
_ALGORITHMS = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]
Shape = TypeVar("Shape")


class ProviderAway(LedgerError):
    """It does not answer, or not as a provider does."""


class NotProven(LedgerError):
    """The provider's answer does not prove who this is."""


class Attempt(NamedTuple):
    """One try at signing on. All follows from a secret in the browser's cookie, so any server can finish it."""

    secret: str
    redirect_uri: str

    def derived(self, purpose: str) -> str:
        return hmac.new(self.secret.encode(errors="replace"), purpose.encode(), "sha256").hexdigest()

    @property
    def state(self) -> str:
        return self.derived("state")


class _Metadata(msgspec.Struct):
    issuer: str
    authorization_endpoint: str
    token_endpoint: str
    jwks_uri: str
    token_endpoint_auth_methods_supported: tuple[str, ...] = ()


def is_protected(url: str) -> bool:
    """Whether what is sent to this address can't be read on the way."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    if not parts.hostname or parts.username is not None:
        return False
    return parts.scheme == "https" or (parts.scheme == "http" and is_loopback(parts.hostname))


def error_name(given: object) -> str:
    """OAuth's word for an error, such as invalid_client. Anything else may hold what must stay out of the log."""
    return given if isinstance(given, str) and re.fullmatch(r"[a-z_]{1,40}", given) else "an unknown error"


class Provider:
    def __init__(self, settings: Settings) -> None:
        self.settings, self.issuer = settings, settings.oidc_issuer or ""

    def authorization_url(self, attempt: Attempt, *, ask_again: bool) -> str:
        """With `ask_again`, the provider is to ask who this is, also if it remembers someone."""
        with self._session(attempt) as session:
            url, _ = session.create_authorization_url(
                self._discover(session).authorization_endpoint,
                state=attempt.state,
                nonce=attempt.derived("nonce"),
                code_verifier=attempt.derived("verifier"),
                **({"prompt": "login"} if ask_again else {}),
            )
        return str(url)

    def redeem(self, attempt: Attempt, code: str) -> dict[str, Any]:
        """The claims of the ID token, once it has passed every check. No token is kept."""
        with self._session(attempt) as session:
            metadata = self._discover(session)
            keys = _fetch(session, metadata.jwks_uri, dict[str, Any])
            if "client_secret_post" in metadata.token_endpoint_auth_methods_supported:
                session.token_endpoint_auth_method = "client_secret_post"
            else:
                # OAuth wants it percent-encoded in a Basic header, which Authlib leaves to us.
                session.client_secret = quote(session.client_secret, safe="")
            with _asking(metadata.token_endpoint):
                tokens = session.fetch_token(
                    metadata.token_endpoint,
                    grant_type="authorization_code",
                    code=code,
                    code_verifier=attempt.derived("verifier"),
                    allow_redirects=False,
                )
        return self._checked(tokens, keys, attempt)

    def _session(self, attempt: Attempt) -> Any:
        session = OAuth2Session(
            self.settings.oidc_client_id,
            self.settings.oidc_client_secret,
            scope=self.settings.oidc_scopes,
            redirect_uri=attempt.redirect_uri,
            code_challenge_method="S256",
            default_timeout=PATIENCE_SECONDS,
        )
        # Plain http is for loopback, and must not leave it through a proxy.
        session.trust_env = self.issuer.startswith("https:")
        return session

    def _discover(self, session: Any) -> _Metadata:
        url = f"{self.issuer.rstrip('/')}/.well-known/openid-configuration"
        found = _fetch(session, url, _Metadata)
        if found.issuer != self.issuer:
            raise ProviderAway(
                f"{url} names the issuer {found.issuer[:200]!r}; {variable('oidc_issuer')} must equal it"
            )
        if not all(map(is_protected, (found.authorization_endpoint, found.token_endpoint, found.jwks_uri))):
            raise ProviderAway(f"{url} names an endpoint without https")
        return found

    def _checked(self, tokens: dict[str, Any], keys: Any, attempt: Attempt) -> dict[str, Any]:
        client = self.settings.oidc_client_id
        if not isinstance(tokens.get("id_token"), str):
            raise NotProven("the provider sent no ID token")
        try:
            registry = JWSRegistry(algorithms=_ALGORITHMS, strict_check_header=False)
            token = jwt.decode(tokens["id_token"], KeySet.import_key_set(keys), registry=registry)
            expected = {"iss": {"essential": True, "value": self.issuer}, "aud": {"essential": True, "value": client}}
            sent = {"nonce": attempt.derived("nonce"), "client_id": client, "access_token": tokens.get("access_token")}
            CodeIDToken(token.claims, token.header, expected, sent).validate(leeway=_CLOCKS_DIFFER_SECONDS)
        except ClaimError as error:
            raise NotProven(f"the ID token fails the check of its claim {error.claim}") from None
        except JoseError as error:
            raise NotProven(f"the ID token is not valid: {error_name(error.error)}") from None
        except (ValueError, KeyError, TypeError):
            raise NotProven("the ID token or the provider's keys can't be read") from None
        return token.claims


def _fetch(session: Any, url: str, shape: type[Shape]) -> Shape:
    with _asking(url):
        answer = session.get(url, withhold_token=True, allow_redirects=False)
        answer.raise_for_status()
        return msgspec.json.decode(answer.content, type=shape)


@contextmanager
def _asking(url: str) -> Iterator[None]:
    try:
        yield
    except OAuthError as error:
        raise NotProven(f"{url} refused the code: {error_name(error.error)}") from None
    except HTTPError as error:
        raise ProviderAway(f"{url} answered with status {getattr(error.response, 'status_code', None)}") from None
    except RequestException as error:
        raise ProviderAway(f"{url} can't be reached: {type(error).__name__}") from None
    except (ValueError, msgspec.DecodeError):
        raise ProviderAway(f"{url} did not answer with the JSON of an OpenID Connect provider") from None
