"""Temporary files in memory: most of what a small SQLite database costs is waiting for the disk."""

import os
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

_MEMORY = Path("/dev/shm")
# Containers often have only 64 MiB there.
_ROOM_NEEDED = 4 << 30


@contextmanager
def in_memory():
    """For this process and those that it starts, unless TMPDIR has chosen a place."""
    if "TMPDIR" in os.environ or not os.access(_MEMORY, os.W_OK) or shutil.disk_usage(_MEMORY).free < _ROOM_NEEDED:
        yield
        return
    with patch.dict(os.environ, TMPDIR=str(_MEMORY)), patch.object(tempfile, "tempdir", str(_MEMORY)):
        yield
