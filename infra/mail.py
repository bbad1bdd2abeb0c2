"""Hands messages to the supplier's mail server."""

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
_LOG_IN_FIRST = 530


class MailSetupWrong(LedgerError):
    """No message can be sent until an operator has mended something."""


class MessageRefused(LedgerError):
    """The server will never take this message for this address."""

    def __init__(self, code: int) -> None:
        self.code = code


class TryLater(LedgerError):
    """This message may be taken later."""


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
            raise self._failure(code, words, is_about_us=code == _LOG_IN_FIRST or b"relay" in words.lower()) from None
        except smtplib.SMTPResponseException as error:
            is_about_us = not isinstance(error, smtplib.SMTPDataError)
            raise self._failure(error.smtp_code, error.smtp_error, is_about_us=is_about_us) from None
        except OSError as error:
            self.hang_up()
            raise TryLater(f"the connection to the mail server {self._host} was lost ({error})") from None

    def _failure(self, code: int, words: bytes | str, *, is_about_us: bool) -> LedgerError:
        """The server's words about a recipient may hold their address, so only its code is passed on."""
        if code < 500:
            self.hang_up()
            return (ServerAway if is_about_us else TryLater)(f"the mail server {self._host} answered {code}")
        if not is_about_us:
            return MessageRefused(code)
        text = words if isinstance(words, str) else words.decode(errors="replace")
        return MailSetupWrong(f"the mail server {self._host} will not send for us: {code} {text}")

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
                raise self._failure(error.smtp_code, error.smtp_error, is_about_us=True) from None
            if isinstance(error, smtplib.SMTPNotSupportedError | ssl.SSLCertVerificationError | UnicodeError):
                raise MailSetupWrong(f"the mail server {host} can't be used safely: {error}") from None
            raise ServerAway(f"the mail server {host}:{self._port} can't be reached ({error})") from None
        return self._smtp
