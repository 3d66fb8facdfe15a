"""Where shapes lie: a module for each of the paper's patterns, and one for each design."""
