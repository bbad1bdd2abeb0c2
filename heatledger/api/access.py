"""What routes depend on: the ledger, its follower, and a caller with the right role."""

from typing import Annotated, Any, get_args

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from application.access.tokens import holder_of
from application.ledger import Ledger
from application.upkeep.follower import Follower
from domain.events.rights import Role, Sender

ROLES: tuple[Role, ...] = get_args(Role)


async def _follower(request: Request) -> Follower:
    follower: Follower = request.app.state.follower
    return follower


async def _ledger(request: Request) -> Ledger:
    return (await _follower(request)).ledger


TheLedger = Annotated[Ledger, Depends(_ledger)]
# `with follower.reading() as uow` waits briefly for the newest events, and never for a long job.
TheFollower = Annotated[Follower, Depends(_follower)]

_bearer = HTTPBearer(auto_error=False, scheme_name="token", description="From `heatledger token create`.")
Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)]


def allow(*roles: Role) -> Any:
    """A dependency that gives the caller, who has one of these roles or is an admin."""
    allowed = dict.fromkeys((*roles, "admin"))

    def caller(request: Request, ledger: TheLedger, credentials: Credentials) -> Sender:
        sender = holder_of(ledger, credentials.credentials) if credentials else None
        if sender is None:
            cause = "this token is unknown or revoked" if credentials else "send `Authorization: Bearer TOKEN`"
            raise HTTPException(401, cause, {"WWW-Authenticate": "Bearer"})
        request.state.role = sender.role
        if sender.role not in allowed:
            raise HTTPException(403, f"this needs the role {' or '.join(allowed)}; the token has {sender.role}")
        return sender

    return Depends(caller)
