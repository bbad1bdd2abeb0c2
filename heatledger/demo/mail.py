"""A mail server on loopback that passes nothing on."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, Envelope, Session


class _OnAFreePort(Controller):
    def _trigger_server(self) -> None:
        """The library would try out port 0 itself, and not the one that it was given."""
        server: Any = self.server
        self.port = server.sockets[0].getsockname()[1]
        super()._trigger_server()  # type: ignore[no-untyped-call]


@contextmanager
def local_mail_server(handler: object, **options: Any) -> Iterator[int]:
    """Gives its port."""
    controller = _OnAFreePort(handler, "127.0.0.1", 0, server_hostname="localhost", ready_timeout=60, **options)
    controller.start()
    try:
        yield controller.port
    finally:
        controller.stop()


class SavesToFolder:
    def __init__(self, folder: Path) -> None:
        self.folder, self.numbers = folder, count(1)

    async def handle_DATA(self, _server: SMTP, _session: Session, envelope: Envelope) -> str:
        (self.folder / f"mail-{next(self.numbers):04}.eml").write_bytes(envelope.original_content or b"")
        return "250 OK"
