"""Keeps a process with several threads small."""

import ctypes

_M_ARENA_MAX = -8


def share_between_threads() -> None:
    """glibc keeps freed memory for the thread that used it, so each thread's peak would add to that of the others."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)
