"""Code that runs both here and in a method's own environment, which may lack this package.

So it imports only the standard library, NumPy and its own folder, and keeps to Python 3.8.
"""
