"""Leaderboards as tables and as a site."""
