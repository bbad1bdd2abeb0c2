"""Runs a generator in a second process, one item ahead of its reader, so that large input uses a second core."""

import gc
import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from multiprocessing import get_context
from typing import Any, TypeVar

import msgspec

from domain.errors import LedgerError

T = TypeVar("T")


def ahead(make: Callable[..., Iterable[T]], *arguments: Any, item_type: type[T]) -> Iterator[T]:
    """`make` must be importable, and its arguments fit for pickling. What it raises is raised here."""
    context, decode = get_context("spawn"), msgspec.msgpack.Decoder(item_type).decode
    ours, theirs = context.Pipe()
    process = context.Process(target=_produce, args=(theirs, make, arguments, gc.get_threshold()), daemon=True)
    process.start()
    theirs.close()
    try:
        while message := ours.recv_bytes():
            yield decode(message)
        if error := ours.recv():
            raise error
    except (EOFError, ConnectionError):
        raise LedgerError("the process that reads ahead ended too soon; this step was undone") from None
    finally:
        ours.close()
        process.kill()
        process.join()


def _plain_text(value: object) -> str:
    if not isinstance(value, str):
        raise NotImplementedError(f"{type(value).__name__} can't be sent to another process")
    return str(value)


def _produce(
    pipe: Any, make: Callable[..., Iterable[Any]], arguments: tuple[Any, ...], collecting: tuple[int, ...]
) -> None:
    """An empty message ends the items. After it comes the error, or None."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*collecting)
    failure = None
    try:
        for item in make(*arguments):
            pipe.send_bytes(msgspec.msgpack.encode(item, enc_hook=_plain_text))
    except Exception as error:
        failure = error
    with suppress(ConnectionError):
        pipe.send_bytes(b"")
        pipe.send(failure)
