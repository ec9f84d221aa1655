"""On a site that has no exact answer, the window and the paper still say the same."""
import re
from decimal import Decimal

from desktop import ROOT, WindowTest, squeezed, until


class Sites(WindowTest):
    def test_the_panel_and_the_printed_report_show_the_same_kg(self):
        editor = self.start_ready(ROOT / "tests/models/data-hall.rbd")
        editor.click("tab:2N")
        until(lambda: editor.text("kg").startswith("0.999"), "a Kg")
        editor.press("ctrl+r")
        editor.expect_window("Print preview")
        editor.expect("solving", "no")
        editor.press("alt+p")
        pages = editor.print_to_file().split("\f")
        on_sheet = re.search(r"^2N\nIts Kg is (?:about )?(.*?):", pages[0], re.MULTILINE)[1]
        self.assertEqual(squeezed(on_sheet), squeezed(editor.text("kg")))
        self.assertLess(Decimal(squeezed(on_sheet)), 1)
        sheet = next(page for page in pages if re.search(r"^Sheet\n2N$", page, re.MULTILINE))
        self.assertIn(squeezed(on_sheet), squeezed(sheet))

    def test_a_long_form_stays_in_place_and_the_wheel_only_scrolls_it(self):
        editor = self.start_ready(ROOT / "library/examples/data-hall.rbd")
        editor.click("node:diesels")
        name = editor.box("field:Name")
        editor.expect("solving", "no")
        self.assertEqual(editor.box("field:Name"), name)
        editor.xdotool("mousemove", *editor.at("field:Life"), "click", "--repeat", 12, "--delay", 60, 5)
        until(lambda: editor.at("field:Fuel lasts")[1] < 720, "the last fields")
        self.assertNotIn("*", editor.text("title"))
