"""Each customer's account, with a token in place of its IBAN."""
