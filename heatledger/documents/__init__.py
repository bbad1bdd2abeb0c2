"""The register and the report as files. Each is laid out once, as a `Document`, and then written in any form."""
