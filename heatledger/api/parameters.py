"""A misspelt filter must not pass for no filter."""

from fastapi import Depends, HTTPException, Request


async def _refuse_unknown(request: Request) -> None:
    known = [field.alias for field in request.scope["route"].dependant.query_params]
    if unknown := [name for name in request.query_params if name not in known]:
        takes = ", ".join(f"`{name}`" for name in known) or "none"
        raise HTTPException(422, f"`{unknown[0][:100]}` is not a query parameter of this route; it takes {takes}")


KNOWN_PARAMETERS = Depends(_refuse_unknown)
