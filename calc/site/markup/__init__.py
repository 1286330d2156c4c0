"""The HTML that every macro builds with: text, numbers, formulae and links."""
