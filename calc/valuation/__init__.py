"""Valuations of a whole file: claims under a law, or the registers of a fund."""
