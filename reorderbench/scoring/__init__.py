"""Measures of how good an order is: the pattern score and the classical criteria."""
