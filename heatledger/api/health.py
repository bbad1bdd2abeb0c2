"""For orchestrators and monitoring."""

from fastapi import APIRouter

router = APIRouter(tags=["health"])


@router.get("/healthz", summary="Whether the process is alive")
async def get_health() -> dict[str, str]:
    return {"status": "ok"}
