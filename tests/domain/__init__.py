"""Given these events and this command, these new events or this refusal. No database."""
