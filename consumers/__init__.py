"""What turns files and messages into events."""
