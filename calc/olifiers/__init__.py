"""olifiers."""
