"""Single sign-on: from what the provider says of someone to a user, a role and a login."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from anyascii import anyascii
from sqlalchemy import delete, select, update

from application.access.logins import LOGIN_LASTS, start_login
from application.access.users import DeskRole
from application.ledger import Ledger
from domain.errors import LedgerError
from infra.database.desk_tables import logins, users
from infra.database.engine import Lock
from infra.database.sql import Sql, to_micros
from infra.openid import NotProven, is_protected
from infra.settings import Settings, variable

# Who is in the groups of several roles gets the first.
_ROLES: tuple[DeskRole, ...] = ("admin", "handler", "regulator")
_MOST_LOGGED = 20


class NoRole(LedgerError):
    """They are in none of the desk's groups."""


class GroupsUnknown(NoRole):
    """The provider did not say which groups they are in."""


class UserDisabled(LedgerError):
    """`user disable` holds, whatever the provider says."""


def check_settings(settings: Settings) -> None:
    """Refuses what could let nobody in. It does not ask the provider, which may be away."""
    issuer = variable("oidc_issuer")
    if not settings.oidc_issuer:
        if settings.oidc_client_id or not settings.password_logins:
            raise LedgerError(f"single sign-on needs {issuer}, and so does {variable('password_logins')}=false")
        return
    if not is_protected(settings.oidc_issuer) or re.search(r"[\s?#]", settings.oidc_issuer):
        raise LedgerError(f"{issuer}: write the provider's https:// address, without a query")
    for name in ("oidc_client_id", "oidc_client_secret"):
        if not getattr(settings, name):
            raise LedgerError(f"single sign-on needs {variable(name)} too")
    if "openid" not in settings.oidc_scopes.split():
        raise LedgerError(f"{variable('oidc_scopes')}: list scopes with spaces between them, and include openid")
    if not any(_groups_of(role, settings) for role in _ROLES):
        raise LedgerError(f"single sign-on needs a group for some role, such as in {variable('oidc_handler_groups')}")


def _groups_of(role: DeskRole, settings: Settings) -> set[str]:
    return {group.strip() for group in (getattr(settings, f"oidc_{role}_groups") or "").split(",")} - {""}


def role_of(claims: Mapping[str, Any], settings: Settings) -> DeskRole:
    claim = settings.oidc_groups_claim
    elsewhere = claims.get("_claim_names")
    if (isinstance(elsewhere, dict) and claim in elsewhere) or (claim == "groups" and claims.get("hasgroups")):
        raise GroupsUnknown("the user has too many groups for an ID token; have only the desk's groups sent")
    stated = claims.get(claim)
    groups = [stated] if isinstance(stated, str) else stated
    if not isinstance(groups, list):
        raise GroupsUnknown(f"the ID token has no list {claim!r}; see {variable('oidc_groups_claim')}")
    for role in _ROLES:
        if any(group in groups for group in _groups_of(role, settings)):
            return role
    # The subject is left out: some providers use the e-mail address for it.
    shown = [str(group)[:100] for group in groups[:_MOST_LOGGED] if "@" not in str(group)]
    raise NoRole(f"none of the {len(groups)} groups in the ID token has a role; among them are {shown}")


def sign_on(ledger: Ledger, claims: Mapping[str, Any]) -> str:
    """Takes the claims of an ID token that was checked, and gives the secret for the cookie."""
    issuer, subject = claims["iss"], claims["sub"]
    if not (isinstance(subject, str) and 0 < len(subject) <= 255 and subject.isprintable()):
        raise NotProven("the ID token fails the check of its claim sub")
    same_person = users.c.issuer == issuer, users.c.subject == subject
    try:
        role = role_of(claims, ledger.settings)
    except NoRole:
        # Their other logins rest on groups that we can no longer count on.
        with ledger.database.writing(Lock.USERS) as sql:
            sql.run(delete(logins).where(logins.c.user.in_(select(users.c.name).where(*same_person))))
        raise
    names = _names_in(claims)
    known_as = ", ".join(names) or None
    with ledger.database.writing(Lock.USERS) as sql:
        now, user = ledger.clock(), sql.row(select(users).where(*same_person))
        if user is None:
            name = _free_name(sql, names[0] if names else "")
            sql.insert(users, [(name, role, "", to_micros(now), None, issuer, subject, known_as)])
        elif user.disabled_at is not None:
            raise UserDisabled("the user is disabled; `heatledger user enable` lets them in again")
        else:
            name = user.name
            sql.run(update(users).where(*same_person).values(role=role, known_as=known_as))
        return start_login(sql, name, now, LOGIN_LASTS)


def _names_in(claims: Mapping[str, Any]) -> list[str]:
    stated = (claims.get(claim) for claim in ("preferred_username", "email", "name"))
    printable = ("".join(filter(str.isprintable, each[:200])).strip() for each in stated if isinstance(each, str))
    return list(dict.fromkeys(filter(None, printable)))


def _free_name(sql: Sql, wanted: str) -> str:
    """Events keep it, so it never changes. A namesake gets a number, and never the other's user."""
    plain = anyascii(wanted).partition("@")[0].lower()
    stem = re.sub(r"[^a-z0-9_-]+", ".", plain)[:40].strip("._-") or "user"
    taken = set(sql.values(select(users.c.name)))
    return next(name for number in count(1) if (name := stem if number == 1 else f"{stem}-{number}") not in taken)
