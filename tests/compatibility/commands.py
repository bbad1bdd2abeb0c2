"""Runs the product's commands outside a test."""

import io
import os
from contextlib import redirect_stdout
from unittest.mock import patch

from heatledger.cli.main import run
from infra.settings import variable
from tests.support.money import PAYER


def say(command, *more):
    """What a command prints."""
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), write_through=True)) as out:
        assert run([*command.split(), *more]) == 0, command
    return out.buffer.getvalue().decode()


def only_these_settings(**settings):
    """With a made-up payer and login name. The shell's own settings may name a real database or mail server."""
    others = {name: value for name, value in os.environ.items() if not name.startswith(variable(""))}
    ours = {variable(name): value for name, value in (PAYER | settings).items()}
    return patch.dict(os.environ, others | ours | {"LOGNAME": "made-up"}, clear=True)
