"""What reaches the printer lies on the paper as the preview shows it."""
import re
import subprocess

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


class Printing(WindowTest):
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

    def test_the_chosen_pages_of_a_report_are_printed(self):
        editor = self.start_ready(ROOT / "library/examples/telecom-structures.rbd")
        for pages, numbers in (("3-4", ["3", "4"]), ("2,5", ["2", "5"])):
            editor.press("ctrl+r")
            editor.expect_window("Print preview")
            editor.press("alt+p")
            self.assertEqual(re.findall(r"^(\d+) of \d+$", editor.print_to_file(pages), re.MULTILINE), numbers)
