"""The pages. Nothing is loaded from elsewhere, and nothing needs building."""
