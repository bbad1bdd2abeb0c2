"""Claims as held against their terms, their owners, and the awards among them."""
