"""The reason that a form asks for, where its use case finds that it needs one."""

from collections.abc import Callable

from application.intake.reasons import ReasonNeeded
from domain.events.reasons import LONGEST_REASON
from heatledger.web.forms import Form


def with_reason(form: Form, record: Callable[[str], object]) -> bool:
    """Records with the reason that was typed, which may be empty. If not, the form says why beside that field."""
    reason = form.text("reason", most=LONGEST_REASON) or ""
    if form.is_right:
        try:
            record(reason)
        except ReasonNeeded:
            form.wrong("reason", "reason-needed")
    return form.is_right
