"""The Windows program under Wine, on the private screen of tests/end_to_end."""
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from desktop import PATIENCE, ROOT, WindowTest

BUILD = ROOT / "build-windows"
FOLDER = BUILD / "PowerRBD"
EXAMPLE = FOLDER / "share" / "powerrbd" / "examples" / "mains-with-generator.rbd"
PREFIX = Path(os.environ["WINEPREFIX"])
WINE_SETTINGS = {name: os.environ[name] for name in ("WINEDEBUG", "WINEDLLOVERRIDES", "LC_ALL")}


def on_windows(path):
    return "Z:" + str(path).replace("/", "\\") if isinstance(path, Path) else path


def text_of(pdf):
    return subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, encoding="utf-8", check=True).stdout


class WineTest(WindowTest):
    prefix = PREFIX

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.wine_settings = {**WINE_SETTINGS, "WINEPREFIX": str(cls.prefix), "DISPLAY": cls.display}
        environment = {**os.environ, **cls.wine_settings}

        def stop_server():
            for option in ("--kill", "--wait"):
                subprocess.run(["wineserver", option], env=environment)

        # A server keeps to the screen that it first saw.
        stop_server()
        cls.addClassCleanup(stop_server)
        cls.prefix.mkdir(exist_ok=True)
        subprocess.run(["wineserver", "--persistent"], env=environment, check=True)
        subprocess.run(["wine", "cmd", "/c", "exit"], env=environment, check=True, stdout=subprocess.DEVNULL,
                       stderr=subprocess.DEVNULL)
        cls.user = next(user for user in (cls.prefix / "drive_c" / "users").iterdir() if user.name != "Public")
        cls.data = cls.user / "AppData" / "Roaming" / "PowerRBD"

    def setUp(self):
        super().setUp()
        shutil.rmtree(self.data, ignore_errors=True)
        self.folder /= "Zażółć проект"
        self.folder.mkdir()

    def wine(self, *arguments, check=True):
        # A pipe would stay open in whatever Wine starts for itself on the way.
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
            run = subprocess.run(["wine", *map(on_windows, arguments)], env={**os.environ, **self.wine_settings},
                                 cwd=self.folder, stdin=subprocess.DEVNULL, stdout=out, stderr=errors, timeout=PATIENCE)
            out.seek(0)
            errors.seek(0)
            run.stdout, run.stderr = out.read(), errors.read()
        if check:
            self.assertEqual(run.returncode, 0, run.stderr)
        return run

    def command(self, *arguments, check=True):
        return self.wine(FOLDER / "powerrbd.exe", *arguments, check=check)

    def start(self, *arguments, program=FOLDER / "powerrbd-editor.exe", **variables):
        return super().start("-c", 'POWERRBD_PROBE=Z:$POWERRBD_PROBE exec wine "$@"', "sh",
                             *map(on_windows, (program, *arguments)), program="sh", **self.wine_settings, **variables)

    def photograph(self, name):
        pictures = BUILD / "screenshots"
        pictures.mkdir(exist_ok=True)
        subprocess.run(["import", "-display", self.display, "-window", "root", pictures / f"{name}.png"], check=True)
