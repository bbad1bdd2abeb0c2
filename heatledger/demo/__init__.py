"""A made-up supplier, for trying the product."""
