"""How a process that keeps running manages its memory."""

import ctypes
import gc

_M_ARENA_MAX = -8


def share_between_threads() -> None:
    """glibc keeps freed memory for the thread that used it, so each thread's peak would add to that of the others."""
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)


def collect_in_short_pauses() -> None:
    """Every request waits while Python looks for cycles. So it looks more often, and never among what is there now."""
    gc.freeze()
    gc.set_threshold(20_000)
