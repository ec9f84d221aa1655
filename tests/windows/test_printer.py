"""Printing, on a PostScript printer of Wine's."""
import shutil
import subprocess
from pathlib import Path

from desktop import until
from wine_desktop import EXAMPLE, WineTest

HERE = Path(__file__).parent


class Printing(WineTest):
    def tool(self, *words):
        return subprocess.run(words, cwd=self.folder, capture_output=True, check=True).stdout

    def test_a_sheet_is_printed_as_vectors_and_looks_like_its_pdf(self):
        self.tool("x86_64-w64-mingw32-gcc-posix", "-municode", HERE / "add_printer.c", "-lwinspool", "-o", "add.exe")
        shutil.copy(HERE / "printer.ppd", self.prefix / "drive_c")
        self.wine(self.folder / "add.exe", r"C:\printer.ppd", r"C:\printed.ps")
        printed = self.prefix / "drive_c" / "printed.ps"
        printed.unlink(missing_ok=True)

        editor = self.start_ready(EXAMPLE)
        editor.press("ctrl+p")
        editor.expect_window("Print")
        self.photograph("print")
        editor.press("Return")
        until(lambda: printed.exists() and b"%%EOF" in printed.read_bytes()[-50:], "the printed file")
        self.tool("ps2pdf", printed, "printed.pdf")
        self.assertNotIn(b" image ", self.tool("pdfimages", "-list", "printed.pdf"))

        self.command("export", EXAMPLE, "exported.pdf", "--diagram", "mains-generator")
        inks = []
        for name in ("printed", "exported"):
            self.tool("pdftoppm", "-png", "-singlefile", f"{name}.pdf", name)
            greys = self.tool("convert", f"{name}.png", "-rotate", "90<", "-resize", "24x16!", "-depth", "8", "gray:-")
            inks.append([255 - grey for grey in greys])
        self.assertLess(sum(abs(a - b) for a, b in zip(*inks)), 0.3 * sum(inks[1]))
