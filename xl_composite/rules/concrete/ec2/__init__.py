"""Reinforced concrete columns to EN 1992-1-1, with `rc=EC2`."""
