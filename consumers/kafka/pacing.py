"""Waiting that ends when the worker is told to stop."""

import asyncio
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any, TypeVar

from infra import json_logging

LONGEST_PAUSE = 10.0

T = TypeVar("T")


async def pause(stop: asyncio.Event, seconds: float) -> None:
    with suppress(TimeoutError):
        await asyncio.wait_for(stop.wait(), seconds)


async def unless_stopped(stop: asyncio.Event, work: Coroutine[Any, Any, T]) -> T | None:
    """For work that may be cut off at any point."""
    task, stopped = asyncio.create_task(work), asyncio.create_task(stop.wait())
    await asyncio.wait([task, stopped], return_when=asyncio.FIRST_COMPLETED)
    stopped.cancel()
    task.cancel()
    with suppress(asyncio.CancelledError):
        return await task
    return None


class Backoff:
    def __init__(self, stop: asyncio.Event, event: str) -> None:
        self.stop, self.event = stop, event
        self.reset()

    def reset(self) -> None:
        self.seconds = 0.25

    async def after(self, error: Exception, event: str | None = None) -> None:
        json_logging.failure(event or self.event, error, retry_in_seconds=self.seconds)
        await pause(self.stop, self.seconds)
        self.seconds = min(self.seconds * 2, LONGEST_PAUSE)
