"""A catalogue made from the template changes the words of an installed editor, and nothing else."""
import subprocess

from desktop import PROGRAM, ROOT, WindowTest, squeezed, until

MARK = "ż"


def install_marked_translation(prefix):
    """Every message is its English with MARK in front."""
    def run(*command, **options):
        return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, **options).stdout

    run("cmake", "--install", PROGRAM.parent, "--prefix", prefix)
    template = prefix / "powerrbd.pot"
    run("gui/packaging/make-pot", template, "0")
    english = run("msginit", "--no-translator", "--locale=en_GB.UTF-8", "--input", template, "--output-file=-")
    marked = run("msgfilter", "--keep-header", "sed", f"1s/^/{MARK}/", input=english)
    folder = prefix / "share" / "locale" / "pl" / "LC_MESSAGES"
    folder.mkdir(parents=True)
    run("msgfmt", "--output-file", folder / "powerrbd.mo", "-", input=marked)


class Translation(WindowTest):
    def test_the_window_and_the_sheet_are_translated_and_the_figures_stay(self):
        prefix = self.folder / "prefix"
        install_marked_translation(prefix)
        editor = self.start_ready(program=prefix / "bin" / "powerrbd", **self.locale("pl_PL"))
        editor.expect("title", MARK + "Untitled")
        editor.drop(MARK + "Mains", editor.at("wire:in>out"))
        # The library's mains fails at 1e-4 and is restored at 0.5 an hour.
        until(lambda: squeezed(editor.text("kg")).startswith("0.999800"), lambda: editor.text("kg"))
        self.assertEqual(editor.text("status")[0], MARK)
        self.assertIn("field:" + MARK + "Repair time", editor.names())
        for name in editor.names():
            self.assertNotRegex(name, f"^(field|part):[^{MARK}]")

        editor.press("ctrl+e")
        editor.fill_file_dialog(MARK + "Export", self.folder / "sheet.pdf")
        until((self.folder / "sheet.pdf").exists, "the sheet")
        sheet = subprocess.run(["pdftotext", self.folder / "sheet.pdf", "-"], capture_output=True, check=True)
        self.assertIn(MARK + "Downtime", sheet.stdout.decode())

        editor.press("ctrl+s")
        editor.fill_file_dialog(MARK + "Save as", self.folder / "site.rbd")
        until((self.folder / "site.rbd").exists, "the file")
        self.assertAlmostEqual(self.solve("site.rbd")[0]["kg"], 0.5 / 0.5001, places=12)
