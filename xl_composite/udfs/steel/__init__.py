"""Worksheet functions for bare steel. Importing a module registers its functions."""

from xl_composite.udfs.steel import beams, fire, loads, struts, ties

__all__ = ["beams", "fire", "loads", "struts", "ties"]
