"""What the stage keeps of each outage: its summary, its rows, its place in history, and a journal of changes."""
