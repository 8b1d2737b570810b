"""The fire methods. A new one is a file here, with a `Method` in it, and a line in this list."""

from xl_composite.rules.fire.method import Method
from xl_composite.rules.fire.methods.advanced import Advanced
from xl_composite.rules.fire.methods.annex_g import AnnexG
from xl_composite.rules.fire.methods.concrete import MethodA
from xl_composite.rules.fire.methods.insulation import Insulation
from xl_composite.rules.fire.methods.steel import BareSteel
from xl_composite.rules.fire.methods.tabulated import Tabulated

METHODS: tuple[type[Method], ...] = (
    AnnexG,
    Tabulated,
    Insulation,
    BareSteel,
    MethodA,
    Advanced,
)
"""Of two that show the same, the earlier is named. A last resort goes last."""
