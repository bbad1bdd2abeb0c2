"""`make bench`: whole commands on seeded data, each beside its baseline."""
