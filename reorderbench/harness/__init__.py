"""Making the calls: entrants, their fingerprints, workers and limits."""
