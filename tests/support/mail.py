"""A real mail server on loopback: `with mail_server() as inbox`, whose `url` goes in the settings."""

import re
from contextlib import contextmanager
from email import message_from_bytes, policy

from heatledger.demo.mail import local_mail_server

SENDER = "storingen@example.org"


class Inbox:
    def __init__(self):
        self.messages, self.asked = [], []
        # By address, the answers to give before it is accepted.
        self.answers = {}
        self.on_data = lambda: None

    async def handle_RCPT(self, server, session, envelope, address, options):
        self.asked.append(address)
        if waiting := self.answers.get(address):
            return waiting.pop(0)
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(message_from_bytes(envelope.original_content, policy=policy.default))
        return self.on_data() or "250 OK"

    @property
    def recipients(self):
        return [message["To"].addresses[0].addr_spec for message in self.messages]


def text_of(message):
    return message.get_body(("plain",)).get_content()


def code_in(text):
    return re.search(r"\b\w{4}(-\w{4}){3}\b", text)[0]


@contextmanager
def mail_server(**options):
    with local_mail_server(inbox := Inbox(), **options) as inbox.port:
        inbox.url = f"smtp://127.0.0.1:{inbox.port}"
        yield inbox
