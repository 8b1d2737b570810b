"""A schedule to fill in."""

from pathlib import Path
from typing import TYPE_CHECKING

from xl_composite.errors import BadInput
from xl_composite.jobs.outputs import require_suffix
from xl_composite.jobs.summary import Summary
from xl_composite.text import Msg, language

if TYPE_CHECKING:
    from xl_composite.workbooks.live import Macros


def template(
    output: Path,
    *,
    example: bool = False,
    tower: bool = False,
    live: "Macros | None" = None,
    force: bool = False,
) -> Summary:
    """With `live`, its results follow what is typed. The caller gives the macros, which are a host's."""
    if tower and (example or live):
        raise BadInput(Msg("--tower is an example of its own: leave out --example and --live."))
    # A template's file soon holds a day's typing, whatever state it is in.
    if output.is_file() and output.stat().st_size and not force:
        raise BadInput(
            Msg("{path} exists already: give another name, or --force to replace it.", path=output)
        )
    if live:
        from xl_composite.workbooks.live import write_live_template

        write_live_template(output, live, example=example)
        return Summary([str(Msg("Wrote {path}.", path=output))], output)
    from xl_composite.workbooks.template import write_template

    require_suffix(output)
    write_template(output, example=example, tower=tower)
    name = f'"{output}"' if " " in str(output) else output
    if output.suffix.lower() == ".csv" and language() != "en":
        # CSV has no Settings to hold the language.
        name = f"{name} --lang {language()}"
    said = Msg("Wrote {path}. To check it, run: xl-composite fill {name}", path=output, name=name)
    if tower:
        said = Msg(
            "Wrote {path}. To size it, run: xl-composite size {name} --buildable", path=output, name=name
        )
    return Summary([str(said)], output)
