"""The worksheet functions, callable from Python with the same arguments and units as in a cell."""

from importlib import import_module

from xl_composite.udfs.registry import FUNCTIONS, Function

# Importing a topic registers its functions.
_TOPICS = "sections cold fire advanced detailing schedule sizing steel concrete tension base_plates explain"
for _topic in _TOPICS.split():
    import_module(f"{__name__}.{_topic}")

__all__ = ["FUNCTIONS", *FUNCTIONS]
globals().update(FUNCTIONS)


def __getattr__(name: str) -> Function:
    """Tells type checkers what the registered names are; at run time they are found before this is asked."""
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
