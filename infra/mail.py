"""Hands messages to the supplier's mail server."""

import re
import smtplib
import ssl
from contextlib import suppress
from email.errors import MessageError
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import parseaddr
from typing import Self
from urllib.parse import unquote, urlsplit

from domain.errors import LedgerError
from infra.hosts import is_loopback
from infra.settings import Settings, variable

_PORTS = {"smtp": 587, "smtps": 465}
_PATIENCE_SECONDS = 30
# Servers refuse an address and refuse us with the same codes. Only their words, and the finer code in them, differ.
_ABOUT_THE_ADDRESS = re.compile(r"5\.1\.(?:[1-36]|10)\b|5\.2\.[12]\b")
_ABOUT_US = re.compile(r"relay|sender|client|auth|limit|spam|blocked|blacklist|TLS", re.IGNORECASE)


class MailSetupWrong(LedgerError):
    """No message can be sent until an operator has mended something."""


class MessageRefused(LedgerError):
    """The server will never take this message for this address."""

    def __init__(self, code: int) -> None:
        self.code = code


class TryLater(LedgerError):
    """This message may be taken later."""


class Blocked(TryLater):
    """The server refuses this message for a cause that may well lie with us, and so with all others too."""


class ServerAway(TryLater):
    """No message is taken just now."""


def mailbox(address: str, name: str = "") -> Address | None:
    """None unless it is one plain address. Nothing in the name can be read as a header or an encoded word."""
    local, _, domain = address.strip().rpartition("@")
    if not (local.isascii() and local.isprintable() and "." in domain and "=?" not in address):
        return None
    printable = "".join(character if character.isprintable() else " " for character in name)
    try:
        checked = Address(addr_spec=f"{local}@{domain.encode('idna').decode()}")
    except (ValueError, IndexError, AttributeError, MessageError):
        return None
    return Address(" ".join(printable.replace("=?", "= ?").split())[:60], checked.username, checked.domain)


class MailServer:
    """Connects when the first message is sent, and again after a failure."""

    def __init__(self, settings: Settings) -> None:
        if not (settings.smtp_url and settings.mail_from):
            raise MailSetupWrong(f"to send e-mail, set {variable('smtp_url')} and {variable('mail_from')}")
        try:
            self._url = urlsplit(settings.smtp_url)
            usual_port = _PORTS[self._url.scheme]
            self._host, self._port = self._url.hostname or "", self._url.port or usual_port
        except (KeyError, ValueError):
            self._host = ""
        if not self._host:
            raise MailSetupWrong(f"{variable('smtp_url')} must look like smtp://user:password@host:587, or smtps://…")
        name, address = parseaddr(settings.mail_from)
        if not (sender := mailbox(address, name or settings.supplier_name or "")):
            raise MailSetupWrong(f"{variable('mail_from')} must be one e-mail address")
        self.sender = sender
        self._smtp: smtplib.SMTP | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.hang_up()

    def hang_up(self) -> None:
        if smtp := self._smtp:
            self._smtp = None
            with suppress(OSError):
                smtp.quit()
            smtp.close()

    def send(self, message: EmailMessage, to: Address) -> None:
        smtp = self._smtp or self._connect()
        try:
            smtp.send_message(message, self.sender.addr_spec, [to.addr_spec])
        except smtplib.SMTPRecipientsRefused as error:
            [(code, words)] = error.recipients.values()
            raise self._about_message(code, _as_text(words, to), may_be_the_address=True) from None
        except smtplib.SMTPDataError as error:
            raise self._about_message(
                error.smtp_code, _as_text(error.smtp_error, to), may_be_the_address=False
            ) from None
        except smtplib.SMTPResponseException as error:
            raise self._about_us(error) from None
        except OSError as error:
            self.hang_up()
            raise TryLater(f"the connection to the mail server {self._host} was lost ({error})") from None

    def _about_message(self, code: int, words: str, *, may_be_the_address: bool) -> LedgerError:
        answer = f"the mail server {self._host} answered {code} {words}"
        if code < 500:
            self.hang_up()
            return TryLater(answer)
        is_the_address = _ABOUT_THE_ADDRESS.match(words) or (may_be_the_address and not _ABOUT_US.search(words))
        return MessageRefused(code) if is_the_address else Blocked(answer)

    def _about_us(self, error: smtplib.SMTPResponseException) -> LedgerError:
        self.hang_up()
        answer = f"the mail server {self._host} will not send for us: {error.smtp_code} {_as_text(error.smtp_error)}"
        return ServerAway(answer) if error.smtp_code < 500 else MailSetupWrong(answer)

    def _connect(self) -> smtplib.SMTP:
        host, url, tls = self._host, self._url, ssl.create_default_context()
        try:
            if url.scheme == "smtps":
                self._smtp = smtplib.SMTP_SSL(
                    host, self._port, self.sender.domain, timeout=_PATIENCE_SECONDS, context=tls
                )
            else:
                self._smtp = smtplib.SMTP(host, self._port, self.sender.domain, timeout=_PATIENCE_SECONDS)
                if not is_loopback(host):
                    self._smtp.starttls(context=tls)
            if url.username:
                self._smtp.login(unquote(url.username), unquote(url.password or ""))
        except (OSError, UnicodeError) as error:
            self.hang_up()
            if isinstance(error, smtplib.SMTPResponseException):
                raise self._about_us(error) from None
            if isinstance(error, smtplib.SMTPNotSupportedError | ssl.SSLCertVerificationError | UnicodeError):
                raise MailSetupWrong(f"the mail server {host} can't be used safely: {error}") from None
            raise ServerAway(f"the mail server {host}:{self._port} can't be reached ({error})") from None
        return self._smtp


def _as_text(words: bytes | str, to: Address | None = None) -> str:
    """It may reach the log, so the customer's address is taken out."""
    text = words if isinstance(words, str) else words.decode(errors="replace")
    return re.sub(re.escape(to.addr_spec), "…", text, flags=re.IGNORECASE) if to else text
