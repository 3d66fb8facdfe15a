"""Any method by its name: finding, loading and calling it, and noticing that it has changed."""
