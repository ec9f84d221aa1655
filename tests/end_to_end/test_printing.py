"""What reaches the printer lies on the paper as the preview shows it."""
import base64
import re
import struct
import subprocess
import zlib

from desktop import ROOT, WindowTest

SITE = """<project format="1"><page paper="{}" orientation="{}"/><diagram id="d">
<block id="a"><life mean="1 y"/><repair mean="2 h"/></block><link from="in" to="a"/><link from="a" to="out"/>
</diagram></project>"""


def margins_of(pdf):
    """The blank paper at the left, at the right and at the top, in points."""
    picture = subprocess.run(["pdftoppm", "-gray", "-r", "72", "-l", "1", pdf], capture_output=True, check=True).stdout
    _, size, _, pixels = picture.split(b"\n", 3)
    width = int(size.split()[0])
    ink = [divmod(index, width) for index, shade in enumerate(pixels) if shade < 128]
    columns = [column for _, column in ink]
    return min(columns), width - 1 - max(columns), ink[0][0]


def black_png(width, height):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    pixels = b"IDAT" + zlib.compress(bytes((width + 1) * height))
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(pixels) + chunk(b"IEND")


def slow_project():
    """Its first sheet is ready at once, and its report has far more meshes to solve than a test would wait for."""
    def mesh(number, side=9):
        text = f'<link from="in" to="n0"/><link from="n{side * side - 1}" to="out"/>'
        for node in range(side * side):
            text += f'<block id="n{node}"><life law="weibull" shape="2" scale="{number + node + 900}"/>'
            text += '<repair mean="9 h"/></block>'
            for other in (node - 1 if node % side else -1, node - side):
                text += f'<link from="n{other}" to="n{node}" both-ways="true"/>' if other >= 0 else ""
        return f'<diagram id="m{number}" crews="2">{text}</diagram>'

    return SITE.format("A4", "landscape").replace("</project>", "".join(map(mesh, range(100))) + "</project>")


class Printing(WindowTest):
    def cancel_the_wait(self, editor):
        editor.expect_window("PowerRBD")
        editor.press("alt+c")

    def test_a_cancelled_report_leaves_no_blank_preview(self):
        (self.folder / "site.rbd").write_text(slow_project())
        editor = self.start_ready("site.rbd")
        editor.press("ctrl+r")
        self.cancel_the_wait(editor)
        editor.expect_main_window()

        editor.press("ctrl+shift+p")
        editor.expect_window("Print preview")
        editor.press("alt+w", "End")
        self.cancel_the_wait(editor)
        editor.expect_window("Print preview")
        self.assertEqual(len(editor.boxes("page")), 1)
        editor.press("Escape")
        editor.expect_main_window()

    def test_the_print_dialogs_preview_shows_the_pages_and_prints_none(self):
        (self.folder / "site.rbd").write_text(SITE.format("A4", "landscape"))
        editor = self.start_ready("site.rbd")
        for keys in ("ctrl+p", "alt+p"):
            editor.press(keys)
            editor.choose_printer()
            editor.press("alt+v")
            editor.expect_window("Print preview")
            self.assertNotIn("printed", editor.text("status"))
        self.assertFalse((self.folder / "output.pdf").exists())
        editor.press("alt+p")
        self.assertIn("Kg", editor.print_to_file())
        editor.expect("status", "1 page printed")

    def test_the_frame_has_equal_margins_on_each_paper(self):
        for paper, orientation in (("A4", "landscape"), ("A4", "portrait"), ("A3", "landscape"),
                                   ("Letter", "landscape")):
            with self.subTest(paper=paper, orientation=orientation):
                (self.folder / "site.rbd").write_text(SITE.format(paper, orientation))
                editor = self.start_ready("site.rbd")
                editor.click("print")
                editor.print_to_file()
                editor.kill()
                margins = margins_of(self.folder / "output.pdf")
                self.assertLessEqual(max(margins) - min(margins), 2, margins)

    def test_the_title_block_and_the_conclusion_are_typed_in_the_preview_and_printed(self):
        (self.folder / "site.rbd").write_text(SITE.format("A4", "landscape"))
        editor = self.start_ready("site.rbd")
        editor.press("ctrl+r")
        editor.expect_window("Print preview")
        editor.press("alt+t")
        editor.expect_window("Title block")
        for key, text in (("alt+i", "R&D Ltd"), ("alt+n", "DOC-17"), ("alt+u", "One feed is enough.")):
            editor.press(key)
            editor.type(text)
        editor.press("alt+o")
        editor.expect_window("Print preview")
        editor.press("alt+p")
        first_page = editor.print_to_file().split("\f")[0]
        for text in ("R&D Ltd", "DOC-17", "One feed is enough."):
            self.assertIn(text, first_page)

    def test_a_logo_and_the_chosen_sections_and_unit_are_printed_and_saved(self):
        self.file = self.folder / "site.rbd"
        self.file.write_text(SITE.format("A4", "landscape"))
        editor = self.start_ready("site.rbd")
        editor.press("ctrl+r")
        editor.expect_window("Print preview")
        editor.press("alt+t")
        for name, picture in (("good", black_png(37, 21)), ("bad", b"GIF89a"), ("huge", black_png(5000, 10))):
            editor.expect_window("Title block")
            (self.folder / f"{name}.png").write_bytes(picture)
            editor.press("alt+l")
            editor.fill_file_dialog("Choose a logo", self.folder / f"{name}.png")
            if name != "good":
                editor.expect_window("PowerRBD")
                editor.press("Return")
        editor.expect_window("Title block")
        editor.press("alt+o")
        # The next unit, and then past the blocks' data to the summary.
        for key in ("alt+r", "Down", "Tab", "Tab", "space", "alt+p"):
            editor.expect_window("Print preview")
            editor.press(key)
        text = editor.print_to_file()
        self.assertIn("1 /y", text)
        self.assertNotIn("Summary", text)
        self.saved(editor)
        for stored in (base64.b64encode(black_png(37, 21)).decode(), '"/y"', '"summary"'):
            self.assertIn(stored, self.file.read_text())

    def test_the_chosen_pages_of_a_report_are_printed(self):
        editor = self.start_ready(ROOT / "library/examples/telecom-structures.rbd")
        for pages, numbers in (("3-4", ["3", "4"]), ("2,5", ["2", "5"])):
            editor.press("ctrl+r")
            editor.expect_window("Print preview")
            editor.press("alt+p")
            self.assertEqual(re.findall(r"^(\d+) of \d+$", editor.print_to_file(pages), re.MULTILINE), numbers)
