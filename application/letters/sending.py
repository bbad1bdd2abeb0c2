"""E-mails letters, when someone asks. Each is recorded as soon as the mail server has taken it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from time import sleep

from application.intake.recording import decide
from application.ledger import Ledger
from application.letters.mail_message import as_message
from application.letters.mailbag import Addressed, sort_out
from application.letters.writing import Filed
from domain.events.envelope import Data
from domain.events.letters import LetterRefused, LetterSent
from domain.events.rights import Sender
from infra.database.engine import Lock
from infra.eventlog.event_log import EventLog
from infra.mail import Blocked, MailServer, MessageRefused, ServerAway, TryLater

# Before each round over the messages that are left.
PAUSES_SECONDS = (0, 1, 4)
# After so many blocked messages, with none taken in between, it is us that the server refuses.
MOST_BLOCKED_IN_A_ROW = 10


@dataclass
class Mailing:
    sent: int = 0
    sent_before: int = 0
    refused: int = 0
    for_the_post: list[Filed] = field(default_factory=list)
    # After a temporary failure. Asking again sends them.
    unsent: int = 0
    failure: TryLater | None = None


def send_letters(ledger: Ledger, server: MailServer, letters: Sequence[Filed], sender: Sender) -> Mailing:
    with ledger.database.sending_mail() as check_turn, server:
        with ledger.reading() as uow:
            bag = sort_out(uow, letters)
        mailing, left = Mailing(sent_before=len(bag.sent), for_the_post=bag.for_the_post), bag.to_send
        for pause in PAUSES_SECONDS:
            if left:
                sleep(pause)
                left = _round(ledger, server, left, sender, mailing, check_turn)
    mailing.unsent = len(left)
    return mailing


def _round(
    ledger: Ledger,
    server: MailServer,
    left: list[Addressed],
    sender: Sender,
    mailing: Mailing,
    check_turn: Callable[[], object],
) -> list[Addressed]:
    """Gives those to try again."""
    again: list[Addressed] = []
    mailing.failure, blocked = None, 0
    for number, (filed, to, address_event, unique) in enumerate(left):
        message_id = f"<{unique}@{server.sender.domain}>"
        outcome: Data
        # After a freeze, another sender may have sent the rest.
        check_turn()
        try:
            server.send(as_message(filed.letter, server.sender, to, message_id, ledger.clock()), to)
        except MessageRefused as refusal:
            outcome = LetterRefused(filed.document, filed.customer, filed.about, address_event, refusal.code)
            mailing.refused += 1
            mailing.for_the_post.append(filed)
        except TryLater as failure:
            blocked += isinstance(failure, Blocked)
            mailing.failure = ServerAway(str(failure)) if blocked == MOST_BLOCKED_IN_A_ROW else failure
            if isinstance(mailing.failure, ServerAway):
                return [*again, *left[number:]]
            again.append(left[number])
            continue
        else:
            outcome = LetterSent(filed.document, filed.customer, filed.about, address_event, message_id)
            mailing.sent, blocked = mailing.sent + 1, 0
        with ledger.database.writing(Lock.LOG) as sql:
            decide(ledger, EventLog(sql), [(filed.connection, outcome)], sender)
        ledger.progress("Sending letters", number + 1, len(left))
    return again
