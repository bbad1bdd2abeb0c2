"""What each release stored and offered. Later releases must still open it, and still offer it."""
