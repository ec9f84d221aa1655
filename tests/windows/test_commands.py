"""The commands, as a Windows program."""
import json
import subprocess
import zipfile

from desktop import squeezed
from wine_desktop import BUILD, EXAMPLE, FOLDER, WineTest, text_of

# Kg = 990 / (990 + 10)
PROJECT = """<project format="1"><diagram id="d" name="Węzeł связи">
<block id="a" name="Выпрямитель Zażółć"><life mean="990 h"/><repair mean="10 h"/></block>
<link from="in" to="a"/><link from="a" to="out"/></diagram></project>"""


class Commands(WineTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "węzeł связи.rbd"
        self.file.write_text(PROJECT, encoding="utf-8")

    def test_they_print_utf_8(self):
        self.assertIn("Węzeł связи", self.command("solve", self.file.name).stdout.decode())
        figures = json.loads(self.command("solve", str(self.file), "--json").stdout)["diagrams"][0]
        self.assertAlmostEqual(figures["unavailability"], 0.01, places=15)

    def test_they_return_their_status(self):
        run = self.command("solve", "brak нет.rbd", check=False)
        self.assertEqual((run.returncode, run.stdout), (2, b""))
        self.assertIn("brak нет.rbd", run.stderr.decode())

    def test_each_kind_of_file_is_exported(self):
        for extension, start in (("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG\r\n"), ("xlsx", b"PK"),
                                 ("docx", b"PK"), ("xml", b"<?xml"), ("csv", b"")):
            with self.subTest(extension):
                file = self.folder / f"łącze связь.{extension}"
                self.assertEqual(self.command("export", self.file, file.name).stderr, b"")
                self.assertTrue(file.read_bytes().startswith(start))
        self.assertIn("Węzeł связи", (self.folder / "łącze связь.csv").read_text("utf-8"))
        self.assertEqual(len(list(self.folder.iterdir())), 8)

    def test_the_zip_runs_from_any_folder_with_its_own_fonts_and_languages(self):
        with zipfile.ZipFile(next(BUILD.glob("PowerRBD-*.zip"))) as archive:
            archive.extractall(self.folder)
        self.wine(self.folder / "PowerRBD" / "powerrbd.exe", "export", self.file, "sheet.pdf", "--language", "pl")
        text = text_of(self.folder / "sheet.pdf")
        for word in ("Выпрямитель", "Zażółć", "0,99"):
            self.assertIn(word, text)
        fonts = subprocess.run(["pdffonts", self.folder / "sheet.pdf"], capture_output=True, text=True, check=True)
        self.assertLessEqual({line.split()[0].split("+")[1] for line in fonts.stdout.splitlines()[2:]},
                             {"NotoSans-Regular", "NotoSans-Bold", "DejaVuSans", "DejaVuSans-Bold"})

    def test_a_sheet_has_the_published_kg(self):
        self.command("export", EXAMPLE, "sheet.pdf", "--diagram", "mains-generator")
        self.assertIn("0.9999984", squeezed(text_of(self.folder / "sheet.pdf")))

    def test_only_the_commands_have_a_console(self):
        for name, subsystem in (("powerrbd.exe", "Windows CUI"), ("powerrbd-editor.exe", "Windows GUI")):
            headers = subprocess.run(["x86_64-w64-mingw32-objdump", "-p", FOLDER / name], capture_output=True)
            self.assertIn(subsystem.encode(), headers.stdout)
