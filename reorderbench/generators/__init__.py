"""Templates, their noisy variations, and index swaps. Arrays in, arrays out."""
