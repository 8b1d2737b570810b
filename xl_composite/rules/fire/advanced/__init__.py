"""The advanced model of EN 1994-1-2 4.4: heat transfer in the section, then the member in fibres."""
