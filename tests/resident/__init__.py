"""Letters by e-mail, and the page that they open."""
