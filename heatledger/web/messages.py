"""Refusals and warnings in the reader's language. Their wording is in `phrases/messages_*.yaml`."""

from application.phrases import Phrases
from domain.errors import LedgerError, Message


def worded(say: Phrases, message: str) -> str:
    """A text without a code stays as it is: English is better than nothing."""
    if not isinstance(message, Message):
        return message
    values = dict(message.values)
    if "field" in values:
        values["field"] = say(f"table-field.{values['field']}")
    return say(f"message.{message.code}", **values)


def why_refused(say: Phrases, error: LedgerError) -> str:
    return worded(say, error.message or str(error))
