"""The register, its editions, the public pages and the report."""
