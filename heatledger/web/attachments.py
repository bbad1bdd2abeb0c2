"""A claim's attachments, on the desk and on the resident's page."""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import quote

from fastapi import Response

from domain.claims.attachments import MOST_BYTES, MOST_FILES, FileTooLarge, TooManyFiles, UnknownFileKind
from domain.events.casework import AttachmentAdded
from heatledger.web.forms import Form

_MEDIA_TYPES = {"pdf": "application/pdf", "jpeg": "image/jpeg", "png": "image/png", "heic": "image/heic"}


def attachment_file(attachment: AttachmentAdded, content: bytes) -> Response:
    """Never shown in our own pages: a customer's file may hold anything."""
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(attachment.file_name, safe='')}"}
    return Response(content, media_type=_MEDIA_TYPES[attachment.kind], headers=headers)


@contextmanager
def refusals_beside(form: Form, field: str) -> Iterator[None]:
    try:
        yield
    except FileTooLarge:
        form.wrong(field, "attachment-size", mib=MOST_BYTES >> 20)
    except UnknownFileKind:
        form.wrong(field, "attachment-kind")
    except TooManyFiles:
        form.wrong(field, "attachment-count", most=MOST_FILES)
