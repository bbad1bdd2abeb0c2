"""A letter from the command line, as one line of text."""

START = "2025-01-14 06:00"


def letter(cli, *arguments):
    return " ".join(cli("letters", *arguments).out.split())
