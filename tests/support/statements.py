"""SQLAlchemy compiles each statement once for each engine, and every command and test opens its own."""

from contextlib import contextmanager

from sqlalchemy import Engine, event


class _SharedCache:
    """SQLAlchemy's key begins with the engine's own dialect object. Here any of the same kind and version will do."""

    def __init__(self):
        self._compiled = {}

    def get(self, key):
        return self._compiled.get(self._shared(key))

    def __setitem__(self, key, compiled):
        self._compiled[self._shared(key)] = compiled

    @staticmethod
    def _shared(key):
        dialect, *statement = key
        return dialect.name, dialect.server_version_info, *statement


@contextmanager
def compiled_once():
    cache = _SharedCache()

    def share(connection):
        connection.execution_options(compiled_cache=cache)

    event.listen(Engine, "engine_connect", share)
    try:
        yield
    finally:
        event.remove(Engine, "engine_connect", share)
