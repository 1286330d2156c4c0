"""Life contingencies, vectorised with NumPy. Import the public names from `calc`."""
