"""A letter as an e-mail: its first part as text, and the whole as a PDF."""

from datetime import datetime
from email import policy
from email.headerregistry import Address
from email.message import EmailMessage

from application.explain.text import phrases
from application.letters.letter import Letter, as_pdf
from domain.calendars import LOCAL


def as_message(letter: Letter, sender: Address, to: Address, message_id: str, now: datetime) -> EmailMessage:
    message = EmailMessage(policy.SMTP)
    message["From"], message["To"], message["Subject"] = sender, to, letter.subject
    message["Date"], message["Message-ID"] = now.astimezone(LOCAL), message_id
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(_text(letter), cte="quoted-printable")
    message["Content-Language"] = letter.language
    name = phrases(letter.language)("letter.mail.file")
    message.add_attachment(as_pdf([letter]), maintype="application", subtype="pdf", filename=name)
    return message


def _text(letter: Letter) -> str:
    """Lines are not broken, so that they fit any screen."""
    blocks = [letter.greeting, letter.opening, *letter.answer]
    if online := letter.invitation:
        blocks += [f"{online.heading}\n{online.text}", online.link]
        blocks.append(f"{online.code_label}: {online.code}\n{online.small_print}")
    blocks += ["\n".join([passage.heading, *passage.paragraphs]) for passage in letter.passages]
    blocks += [phrases(letter.language)("letter.mail.attached"), f"{letter.closing}\n{letter.sender}\n{letter.contact}"]
    details = "\n".join(f"{label}: {value}" for label, value in letter.details[1:])
    return "\n\n".join(block.strip() for block in (details, *blocks)) + "\n"
