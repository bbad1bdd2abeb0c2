"""A made-up supplier, a plain model of the rules, and a run that holds the product against it."""
