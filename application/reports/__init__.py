"""What is reported: the register's editions, the regulator's report, `status`, and what-if comparisons.
The register's figures come from `projections/reports/`. Start at `editions.py`.
"""
