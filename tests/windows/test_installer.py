"""The installer, in a Windows that has never seen the program."""
import shutil

from desktop import squeezed, until
from wine_desktop import BUILD, EXAMPLE, FOLDER, WineTest

KEYS = (r"HKCU\Software\Classes\.rbd", r"HKCU\Software\Classes\PowerRBD.Project",
        r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\PowerRBD")


class Installer(WineTest):
    prefix = BUILD / "wine-clean"

    @classmethod
    def setUpClass(cls):
        shutil.rmtree(cls.prefix, ignore_errors=True)
        cls.addClassCleanup(shutil.rmtree, cls.prefix)
        super().setUpClass()

    def keys(self):
        return tuple(key for key in KEYS if self.wine("reg", "query", key, check=False).returncode == 0)

    def test_it_installs_opens_an_example_and_uninstalls(self):
        setup = next(BUILD.glob("PowerRBD-*-setup.exe"))
        self.wine(setup, "/S")
        installed = self.user / "AppData" / "Local" / "Programs" / "PowerRBD"
        shortcut = next(self.user.glob("AppData/**/Start Menu/Programs/PowerRBD.lnk"))
        self.assertIn(b"powerrbd-editor.exe", shortcut.read_bytes())
        self.assertEqual(self.keys(), KEYS)
        self.assertTrue((installed / "licences" / "pango1.0.txt").exists())

        # Wine has the user's file types only if they are the machine's too.
        for key in KEYS[:2]:
            self.wine("reg", "copy", key, key.replace("HKCU", "HKLM"), "/s", "/f")
        example = installed / EXAMPLE.relative_to(FOLDER)
        editor = self.start_ready("/wait", example, program="start")
        editor.expect("title", example.name)
        until(lambda: squeezed(editor.text("kg")).startswith("0.99999"), "Kg")
        self.photograph("installed")
        self.assertEqual(self.wine(setup, "/S", check=False).returncode, 2, "It should leave a running editor alone.")
        editor.press("alt+F4")
        editor.process.wait(60)

        own = shutil.copy(example, installed / "own.rbd")
        self.wine(installed / "uninstall.exe", "/S")
        until(lambda: not self.keys(), "the keys to go")
        self.assertEqual(list(installed.iterdir()), [own])
        self.assertFalse(shortcut.exists())
        self.assertTrue((self.data / "settings.ini").exists())
