"""The real window, through the first design."""
import json
import subprocess

import test_stories as stories
from desktop import squeezed, until
from wine_desktop import EXAMPLE, FOLDER, WineTest, on_windows, text_of


class Window(stories.Drawing, WineTest):
    def write_by_dialog(self, editor, keys, title, file):
        editor.press(keys)
        editor.expect_window(title)
        self.photograph(title.lower().replace(" ", "-"))
        suggestion = editor.text("entry")
        # Wine gets no letter from xdotool that the keyboard lacks.
        subprocess.run(["xclip", "-display", self.display, "-selection", "clipboard"], input=on_windows(file).encode(),
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        until(lambda: editor.press("ctrl+v") or editor.text("entry") != suggestion, "the name to be pasted")
        editor.expect("entry", on_windows(file))
        editor.press("Return")
        until(file.exists, file.name)
        editor.expect_main_window()

    def test_a_supply_is_drawn_saved_reopened_recovered_and_exported(self):
        editor = self.start_ready()
        self.photograph("empty")
        unavailability = self.draw_first_design(editor)
        self.expect_kg(editor, unavailability)
        self.photograph("first-design")

        file = self.folder / "węzeł связи.rbd"
        self.write_by_dialog(editor, "ctrl+s", "Save as", file)
        solved = json.loads(self.command("solve", file, "--json").stdout)["diagrams"][0]
        self.assertAlmostEqual(solved["unavailability"] / unavailability, 1, places=9)
        saved = file.read_bytes()
        self.assertNotIn(b"\r", saved)
        editor.press("alt+F4")
        self.assertEqual(editor.process.wait(60), 0)
        self.assertTrue((self.data / "settings.ini").exists())

        editor = self.start_ready()
        editor.click("recent:" + file.name)
        editor.expect("title", file.name)
        self.expect_kg(editor, unavailability)
        editor.drop("Rectifier", editor.at("wire:in>standby"))
        copies = "recovery/*/work.rbd"
        until(lambda: any(b"rectifier-2" in copy.read_bytes() for copy in self.data.glob(copies)), "the autosave")
        editor.kill()

        editor = self.start()
        editor.expect_window("PowerRBD")
        self.photograph("recovery")
        editor.press("alt+r")
        editor.expect("title", "*" + file.name)
        editor.expect_main_window()
        kg = self.expect_kg(editor, stories.series(unavailability, stories.down(stories.RECTIFIER)))
        self.assertEqual(file.read_bytes(), saved)

        sheet = self.folder / "arkusz лист.pdf"
        self.write_by_dialog(editor, "ctrl+e", "Export", sheet)
        for text in (kg, "Mains", "Generator", "Bypass"):
            self.assertIn(text, squeezed(text_of(sheet)))

    def test_each_analysis_and_dialog_opens(self):
        editor = self.start_ready(EXAMPLE)
        until(lambda: squeezed(editor.text("kg")).startswith("0.99999"), "Kg")
        for pane in ("figures", "weak-spots", "improve", "sweep", "risks", "table", "problems", "curves"):
            editor.click("pane:" + pane)
            self.photograph("pane-" + pane)
        for keys, title in ((["F1"], "PowerRBD manual"), (["alt+h", "a"], "About PowerRBD"),
                            (["alt+a", "r"], "Requirements"), (["ctrl+shift+p"], "Print preview")):
            editor.press(*keys)
            editor.expect_window(title)
            self.photograph(title.lower().replace(" ", "-"))
            editor.press("Escape")
            editor.expect_main_window()
        self.assertEqual(editor.text("title"), EXAMPLE.name + " – PowerRBD")

    def test_powerrbd_starts_the_editor_and_leaves_its_console(self):
        editor = self.start_ready(EXAMPLE, program=FOLDER / "powerrbd.exe")
        self.assertEqual(editor.process.wait(60), 0)
        editor.expect("title", EXAMPLE.name)
        editor.xdotool("key", "alt+F4")
        until(lambda: not editor.xdotool("search", "--name", "PowerRBD"), "the editor to close")
        until((self.data / "settings.ini").exists, "its settings")
