"""The floor: parse JSON lines, and insert them into one table with one unique index, 1,000 a commit.

`python -m benchmarks.floor URL FILE LINES`
"""

import json
import sqlite3
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path


def rows(path: str, lines: int) -> Iterator[list[tuple[str, str]]]:
    with Path(path).open(encoding="utf-8") as file:
        parsed = ((json.loads(line), line) for line in islice(file, lines))
        while batch := [(f"{event['source']}/{event['id']}", line) for event, line in islice(parsed, 1000)]:
            yield batch


def main(url: str, path: str, lines: int) -> None:
    table = "CREATE TABLE floor (id TEXT NOT NULL UNIQUE, line TEXT NOT NULL)"
    if url.startswith("sqlite"):
        lite = sqlite3.connect(url.removeprefix("sqlite:///"))
        lite.executescript(f"PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; {table}")
        for batch in rows(path, lines):
            with lite:
                lite.executemany("INSERT INTO floor VALUES (?, ?)", batch)
        lite.close()
        return
    import psycopg

    with psycopg.connect(url) as connection:
        connection.execute(table)
        for batch in rows(path, lines):
            with connection.cursor().copy("COPY floor FROM STDIN") as copy:
                for row in batch:
                    copy.write_row(row)
            connection.commit()


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]))
