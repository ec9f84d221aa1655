"""A private screen with the real editor on it, worked by xdotool."""
import contextlib
import copy
import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("POWERRBD", ROOT / "build" / "powerrbd")).resolve()
# Only a test that fails waits this long.
PATIENCE = 90


def until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what() if callable(what) else what}")
        time.sleep(0.03)
    return result


def middle(box):
    return box[0] + box[2] / 2, box[1] + box[3] / 2


class Editor:
    """What it shows is read from its probe file (gui/window/probe.h); all that is done to it is by mouse and keys."""

    def __init__(self, folder, environment, command):
        self.folder = folder
        self.probe = Path(tempfile.mkdtemp(dir=folder)) / "probe"
        self.environment = {**environment, "POWERRBD_PROBE": str(self.probe)}
        self.log = self.probe.with_name("log")
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, cwd=folder, env=self.environment, stderr=log, process_group=0)

    def next_editor(self):
        """The one that this one has started."""
        other = copy.copy(self)
        other.probe = self.probe.with_name(self.probe.name + "-next")
        until(other.probe.exists, "the next window")
        return other

    def kill(self):
        """With any editor that it has started."""
        if self.process.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def xdotool(self, *arguments):
        words = [str(round(word)) if isinstance(word, float) else str(word) for word in arguments]
        run = subprocess.run(["xdotool", *words], env=self.environment, capture_output=True, encoding="utf-8",
                             errors="replace")
        return run.stdout.strip()

    def rows(self):
        return [line.split("\t") for line in self.probe.read_text("utf-8", "replace").splitlines()]

    def names(self):
        return [row[1] for row in self.rows()]

    def read(self, kind, name):
        return [row[2] for row in self.rows() if row[:2] == [kind, name]]

    def text(self, name):
        return next(iter(self.read("text", name)), "")

    def settle(self):
        tick = int(self.text("tick"))
        until(lambda: int(self.text("tick")) > tick + 3 or self.process.poll() is not None, "the window to catch up")

    def boxes(self, name):
        return [[float(number) for number in row.split()] for row in self.read("place", name)]

    def box(self, name):
        """Of a wire, its longest piece."""
        return max(until(lambda: self.boxes(name), name), key=lambda box: box[2] + box[3])

    def at(self, name):
        return middle(self.box(name))

    def expect(self, name, wanted):
        until(lambda: wanted in self.text(name), lambda: f"{wanted!r} as the {name}, which is {self.text(name)!r}")

    def active_title(self):
        """Of the window that has the keys, once both the editor and the window manager say so."""
        title = self.text("active")
        return title if title == self.xdotool("getactivewindow", "getwindowname") else ""

    def expect_window(self, title):
        """A message box has the bare title PowerRBD."""
        until(lambda: self.active_title().split(":")[0] == title, lambda: f"{title!r}, not {self.active_title()!r}")
        self.settle()

    def expect_main_window(self):
        until(lambda: self.active_title() == self.text("title"), lambda: f"the editor, not {self.active_title()!r}")
        self.settle()

    def press(self, *keys):
        for key in keys:
            self.xdotool("key", key)
            self.settle()

    def type(self, text):
        self.xdotool("type", "--delay", 20, text)
        self.settle()

    def click(self, place):
        self.xdotool("mousemove", *(self.at(place) if isinstance(place, str) else place), "click", 1)
        self.settle()

    def hold(self, start, end):
        halfway = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        for step in (("mousemove", *start), ("mousedown", 1), ("mousemove", *halfway), ("mousemove", *end)):
            self.xdotool(*step)
            self.settle()

    def release(self):
        self.xdotool("mouseup", 1)
        self.settle()

    def drag(self, start, end):
        self.hold(start, end)
        self.release()

    def part(self, name):
        """Scrolls the palette to it with the wheel."""
        top = self.box("paper")[1] + 30
        for _ in range(30):
            spot = self.at("part:" + name)
            if top < spot[1] < 700:
                return spot
            self.xdotool("mousemove", spot[0], 400, "click", "--repeat", 3, "--delay", 20, 5 if spot[1] > top else 4)
            self.settle()
        raise AssertionError(f"the palette doesn't scroll to {name}")

    def drop(self, part, where):
        self.drag(self.part(part), where)

    def fill_file_dialog(self, title, file):
        self.expect_window(title)
        self.press("ctrl+a")
        self.type(str(file))
        self.expect("entry", str(file))
        self.expect("default", "enabled")
        self.press("Return")

    def choose_printer(self):
        """The list of printers fills in its own time, and until then the keys choose nothing."""
        def is_chosen():
            self.press("Down")
            return self.text("default") == "enabled"

        self.expect_window("Print")
        until(is_chosen, "a printer")

    def print_to_file(self, pages=None):
        """Finishes the print dialog, and gives the text of the pages."""
        output = self.folder / "output.pdf"
        output.unlink(missing_ok=True)
        self.choose_printer()
        if pages:
            self.press("alt+e")
            self.type(pages)
        self.press("alt+p")
        until(lambda: output.exists() and output.read_bytes().rstrip().endswith(b"%%EOF"), "the printed file")
        self.expect_main_window()
        run = subprocess.run(["pdftotext", "-raw", output, "-"], capture_output=True, encoding="utf-8", check=True)
        return run.stdout


class WindowTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        reader, writer = os.pipe()
        options = ["-displayfd", str(writer), "-screen", "0", "1366x768x24", "-nolisten", "tcp", "-noreset",
                   # A key whose release comes late would otherwise repeat.
                   "-r"]
        screen = subprocess.Popen(["Xvfb", *options], pass_fds=[writer], stderr=subprocess.DEVNULL)
        cls.screen = screen
        os.close(writer)
        with os.fdopen(reader) as number:
            cls.display = ":" + number.readline().strip()
        quietly = {"env": {**os.environ, "DISPLAY": cls.display}, "stdout": subprocess.DEVNULL,
                   "stderr": subprocess.DEVNULL}
        manager = subprocess.Popen(["openbox"], **quietly)
        for process in (screen, manager):
            cls.addClassCleanup(process.wait)
            cls.addClassCleanup(process.terminate)
        until(lambda: subprocess.run(["xdotool", "get_desktop"], **quietly).returncode == 0, "the window manager")

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def locale(self, language):
        """The variables that give a program its numbers and dates, while its words stay English."""
        name = language + ".UTF-8"
        subprocess.run(["localedef", "-i", language, "-f", "UTF-8", self.folder / name], check=True)
        return {"LANG": name, "LANGUAGE": "en", "LOCPATH": str(self.folder)}

    def start(self, *arguments, program=PROGRAM, **variables):
        environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "DISPLAY": self.display,
                       "LANG": "C.UTF-8", "GDK_BACKEND": "x11", "GTK_PRINT_BACKENDS": "file", "NO_AT_BRIDGE": "1",
                       "GSETTINGS_BACKEND": "memory", "DBUS_SESSION_BUS_ADDRESS": "disabled:",
                       "DBUS_SYSTEM_BUS_ADDRESS": "disabled:", **variables}
        editor = Editor(self.folder, environment, [program, *arguments])
        self.addCleanup(lambda: self.assertNotRegex(editor.log.read_text(errors="replace"), "Gtk-|CRITICAL|assert"))
        self.addCleanup(editor.kill)
        until(editor.probe.exists, "the window")
        return editor

    def start_ready(self, *arguments, **variables):
        editor = self.start(*arguments, **variables)
        editor.expect_main_window()
        until(lambda: editor.box("paper")[2] > 800 and editor.box("kg")[0] > 1000, "the window to fill the screen")
        editor.settle()
        return editor

    def saved(self, editor):
        """Saves the changed project to self.file, and gives its root."""
        editor.expect_main_window()
        editor.expect("title", "*")
        editor.press("ctrl+s")
        until(lambda: not editor.text("title").startswith("*"), "the save")
        return ElementTree.parse(self.file).getroot()

    def save_as(self, editor, name):
        editor.fill_file_dialog("Save as", self.folder / name)
        until((self.folder / name).exists, name)
        editor.expect_main_window()
        return ElementTree.parse(self.folder / name).getroot()

    def solve(self, name):
        run = subprocess.run([PROGRAM, "solve", self.folder / name, "--json"], capture_output=True, check=True)
        return json.loads(run.stdout)["diagrams"]


def links_of(diagram):
    return {link.get("from") + ("=" if link.get("both-ways") else ">") + link.get("to")
            for link in diagram.iter("link")}


def squeezed(text):
    return "".join(text.split())
