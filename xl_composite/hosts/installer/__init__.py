"""The Windows installer, which carries its own Python: `python -m xl_composite.hosts.installer` builds it."""
