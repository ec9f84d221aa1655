"""The editor in Polish and Russian, on a system that has neither locale."""
import gettext
import subprocess

from desktop import PROGRAM, WindowTest, squeezed, until

# The library's mains and rectifier in series, each with its rates of failure and repair.
KG = 0.5 / (0.5 + 1e-4) * 0.5 / (0.5 + 4e-6)


def words_of(language):
    return gettext.translation("powerrbd", PROGRAM.parent / "share" / "locale", [language])


POLISH = words_of("pl")
pl = POLISH.gettext


class Translation(WindowTest):
    def expect_kg(self, editor, start):
        until(lambda: squeezed(editor.text("kg")).startswith(start), lambda: editor.text("kg"))

    def first_design(self, editor, words):
        editor.drop(words.pgettext("library", "Mains"), editor.at("wire:in>out"))
        editor.drop(words.pgettext("library", "Rectifier"), editor.at("wire:mains>out"))

    def write(self, editor, keys, title, name):
        editor.press(keys)
        editor.fill_file_dialog(title, self.folder / name)
        until((self.folder / name).exists, name)
        editor.expect_main_window()
        return self.folder / name

    def sheet(self, editor, title, name):
        file = self.write(editor, "ctrl+e", title, name)
        return subprocess.run(["pdftotext", file, "-"], capture_output=True, check=True, encoding="utf-8").stdout

    def test_the_first_design_in_polish(self):
        editor = self.start_ready(LANG="pl_PL.UTF-8")
        editor.expect("title", pl("Untitled"))
        self.first_design(editor, POLISH)
        self.expect_kg(editor, "0,999792")
        self.assertIn("field:Czas naprawy", editor.names())
        sheet = self.sheet(editor, pl("Export"), "sheet.pdf")
        self.assertIn("0,999792", squeezed(sheet))
        self.assertIn("Prostownik", sheet)
        self.assertNotIn("Downtime", sheet)
        figures = self.write(editor, "ctrl+e", pl("Export"), "figures.csv").read_bytes()

        text = self.write(editor, "ctrl+s", pl("Save as"), "site.rbd").read_text("utf-8")
        for piece in ('format="1"', 'id="rectifier" type="rectifier" name="Prostownik"', '<life rate="4 FPMH" />'):
            self.assertIn(piece, text)
        self.assertAlmostEqual(self.solve("site.rbd")[0]["kg"], KG, places=12)
        subprocess.run([PROGRAM, "export", "site.rbd", "plain.csv"], cwd=self.folder, check=True)
        self.assertEqual(figures, (self.folder / "plain.csv").read_bytes())

        editor.click("field:Czas naprawy")
        editor.press("ctrl+a")
        editor.type("1,125\n")
        editor.expect("title", "*")
        editor.press("ctrl+s")
        until(lambda: 'mean="1.125 h"' in (self.folder / "site.rbd").read_text("utf-8"), "the save")

    def test_the_two_languages_are_chosen_apart_and_remembered(self):
        editor = self.start_ready()
        self.first_design(editor, gettext.NullTranslations())
        editor.press("alt+f", "g", "End", "Return")
        self.assertIn("0,999792", squeezed(self.sheet(editor, "Export", "first.pdf")))
        self.expect_kg(editor, "0.999792")
        self.write(editor, "ctrl+s", "Save as", "site.rbd")

        editor.press("alt+v", "g", "p")
        editor.expect_window("PowerRBD")
        editor.xdotool("key", "alt+r")
        polish = editor.next_editor()
        self.expect_kg(polish, "0,999792")
        polish.expect_main_window()
        self.assertIn("Лист", self.sheet(polish, pl("Export"), "second.pdf"))

    def test_letter_keys_work_in_the_russian_layout(self):
        editor = self.start_ready(LANG="ru_RU.UTF-8")
        editor.click("wire:in>out")
        self.addCleanup(subprocess.run, ["setxkbmap", "us"], env=editor.environment, check=True)
        subprocess.run(["setxkbmap", "ru,us"], env=editor.environment, check=True)
        editor.settle()
        key_of_s = 39
        editor.press(key_of_s)
        editor.expect_window("Вставка")
