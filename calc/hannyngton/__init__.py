"""hannyngton."""
