"""Settings, the database, the event log and the personal-data store."""
