"""The service's log: one JSON object a line, on standard error. It never quotes what was sent."""

import json
import logging
import sys
import traceback
from datetime import UTC, datetime
from pathlib import Path

from domain.errors import LedgerError

_log = logging.getLogger("heatledger")


def info(event: str, **fields: object) -> None:
    _log.info(event, extra={"fields": fields})


def failure(event: str, error: BaseException, **fields: object) -> None:
    level = logging.WARNING if isinstance(error, LedgerError) else logging.ERROR
    _log.log(level, event, extra={"fields": {**_about(error), **fields}})


def _about(error: BaseException) -> dict[str, object]:
    if isinstance(error, LedgerError):
        return {"cause": str(error)}
    # Any other message may hold a customer's data, so only its kind and its place in the code are given.
    frames = traceback.extract_tb(error.__traceback__)[-8:]
    where = [f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}" for frame in frames]
    return {"error": type(error).__name__, "where": where}


class _AsJson(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "event": record.getMessage().strip().partition("\n")[0][:300],
            **getattr(record, "fields", {}),
        }
        if record.exc_info and record.exc_info[1]:
            line.update(_about(record.exc_info[1]))
        return json.dumps(line, default=str)


def start_logging(level: str) -> None:
    """Libraries are heard from warnings up: below that, some of them log the messages they carry."""
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(_AsJson())
    logging.basicConfig(level=max(logging.WARNING, logging.getLevelName(level.upper())), handlers=[handler], force=True)
    logging.captureWarnings(True)
    _log.setLevel(level.upper())
