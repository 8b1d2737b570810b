"""Bare steel in the standard fire, unprotected or protected, to EN 1993-1-2."""
