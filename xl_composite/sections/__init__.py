"""Cross-sections: their text, their catalogue and their geometry."""

from xl_composite.sections.batch import batches, per_section, take
from xl_composite.sections.model import AXES, Bars, Kind, Protection, Section, Shape
from xl_composite.sections.parse import parse_section

__all__ = [
    "AXES",
    "Bars",
    "Kind",
    "Protection",
    "Section",
    "Shape",
    "batches",
    "parse_section",
    "per_section",
    "take",
]
