"""A user's hands and eyes on a LibreOffice that has a screen. It runs in the system's Python, which has UNO.

Each line of JSON on its input names a function here and its arguments. UNO only finds things and reads
them: the clicks and keys go through the X server.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno

LONGEST = 180
EMPTY_CELL, WHOLE_SCREEN = (900, 500), (0, 0, 1270, 700, 15)
PUSH_BUTTON, TEXT, DIALOGS = 44, 60, (1, 12)
"""Accessible roles."""


def until(condition):
    deadline = time.monotonic() + LONGEST
    while True:
        try:
            if found := condition():
                return found
            why = "nothing"
        except Exception as error:  # a window may go while it is being read
            why = repr(error)
        if time.monotonic() > deadline:
            raise TimeoutError(why)
        time.sleep(0.1)


def connect():
    here = uno.getComponentContext()
    resolver = here.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    return resolver.resolve(f"uno:pipe,name={sys.argv[1]};urp;StarOffice.ServiceManager")


SERVICES = until(connect)
DESKTOP, TOOLKIT = map(SERVICES.createInstance, ("com.sun.star.frame.Desktop", "com.sun.star.awt.Toolkit"))
MINE = []


def xdotool(*arguments):
    return subprocess.check_output(["xdotool", *map(str, arguments)], text=True, timeout=LONGEST)


def focus(x, y):
    """As a window manager would, of which there is none here."""
    xdotool("mousemove", x, y)
    until(lambda: not xdotool("windowfocus", xdotool("getmouselocation").rpartition("window:")[2].strip()))


def parts(context):
    yield context
    if context.getAccessibleChildCount() < 100:
        for index in range(context.getAccessibleChildCount()):
            if hasattr(child := context.getAccessibleChild(index), "getAccessibleContext"):
                yield from parts(child.getAccessibleContext())


def middle(part):
    corner, size = part.getLocationOnScreen(), part.getSize()
    return corner.X + size.Width // 2, corner.Y + size.Height // 2


def buttons(container):
    return {p.getAccessibleName(): p for p in parts(container()) if p.getAccessibleRole() == PUSH_BUTTON}


def click_on(container, name):
    focus(*until(lambda: middle(buttons(container)[name])))
    xdotool("click", 1)


def books():
    return [book for book in DESKTOP.Components if hasattr(book, "Sheets")]


def open_book(url):
    MINE[:] = [DESKTOP.loadComponentFromURL(url, "_blank", 0, ())]
    MINE[0].CurrentController.Frame.ContainerWindow.setPosSize(*WHOLE_SCREEN)


def toolbar():
    layout = MINE[0].CurrentController.Frame.LayoutManager
    return layout.getElement(
        "private:resource/toolbar/custom_xl_composite"
    ).RealInterface.getAccessibleContext()


def labels():
    return list(until(lambda: buttons(toolbar)))


def idle():
    """A macro removes its folder last of all."""
    until(lambda: not any(Path(os.environ["TMPDIR"]).glob("*/*.xl-composite")))


def press(label, meanwhile=False):
    if not meanwhile:
        idle()
    click_on(toolbar, label)


def dialog():
    for index in reversed(range(TOOLKIT.getTopWindowCount())):
        window = TOOLKIT.getTopWindow(index)
        if window.isVisible() and (context := window.getAccessibleContext()).getAccessibleRole() in DIALOGS:
            return context
    return None


def words(context):
    """Of one of our message boxes; of another dialog, its title."""
    if (title := context.getAccessibleName()) != "xl-composite":
        return title
    return " ".join(part.getText() for part in parts(context) if hasattr(part, "getText"))


def box():
    """The text of the message box that comes."""
    return until(lambda: words(dialog()))


def answer(button):
    said = box()
    click_on(dialog, button)
    until(lambda: not dialog() or words(dialog()) != said)
    return said


def pick(title, path):
    """The name is put in whole, since the dialog completes it as it is typed."""
    until(lambda: words(dialog()) == title)
    fields = until(
        lambda: [p for p in parts(dialog()) if hasattr(p, "setText") and p.getAccessibleRole() == TEXT]
    )
    (field,) = (p for p in fields if not p.getText())
    field.setText(path)
    click_on(dialog, "Open")


def select(where):
    view = MINE[0].CurrentController
    view.select(view.ActiveSheet.getCellRangeByName(where))


def type_in(where, text):
    """And leaves the cell open, with no Enter."""
    select(where)
    focus(*EMPTY_CELL)
    xdotool("type", text)


def clear(where):
    select(where)
    focus(*EMPTY_CELL)
    xdotool("key", "Delete")


def result(cell=None):
    """Waits for another workbook. Gives its address, its sheets and what `cell` shows, and closes it."""

    def shown():
        assert not dialog(), words(dialog())
        return next((book for book in books() if book != MINE[0] and book.CurrentController), None)

    book = until(shown)
    idle()
    return {"url": book.URL, "sheets": book.Sheets.ElementNames, "cell": cell and book.Sheets[0][cell].String}


def turn_to_the_other():
    MINE[:] = [next(book for book in books() if book != MINE[0])]
    MINE[0].CurrentController.Frame.ContainerWindow.setPosSize(*WHOLE_SCREEN)
    close_others()


def close_others():
    for book in books():
        if book != MINE[0]:
            book.close(True)
    focus(*EMPTY_CELL)
    until(lambda: DESKTOP.CurrentComponent == MINE[0])


def mine():
    return {"url": MINE[0].URL, "modified": MINE[0].isModified()}


if __name__ == "__main__":
    for line in sys.stdin:
        function, *arguments = json.loads(line)
        print(json.dumps(globals()[function](*arguments)), flush=True)
