"""Which outages a new fact makes stale."""
