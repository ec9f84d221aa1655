"""The window works with a word processor and a spreadsheet."""
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile

from desktop import ROOT, WindowTest, until

# The block is down for 1 h in 8.
SUPPLY = """<project format="1"><diagram id="d" name="=1+A &lt;b&gt;">
<block id="mains"><life mean="7 h"/><repair mean="1 h"/></block>
<link from="in" to="mains"/><link from="mains" to="out"/></diagram></project>"""
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


class Office(WindowTest):
    def open_supply(self, **variables):
        self.file = self.folder / "site.rbd"
        self.file.write_text(SUPPLY)
        editor = self.start_ready(self.file, **variables)
        editor.expect("kg", "0.875")
        editor.expect("solving", "no")
        return editor

    def test_copied_figures_are_a_table_and_text_with_the_desktops_decimal_mark(self):
        editor = self.open_supply(**self.locale("de_DE"))
        editor.press("alt+e", "g")
        editor.expect("status", "on the clipboard")

        def clipboard(kind):
            return subprocess.run(["xclip", "-o", "-selection", "clipboard", "-t", kind], env=editor.environment,
                                  capture_output=True, encoding="utf-8", check=True).stdout

        self.assertIn("Figure\t'=1+A <b>\nAvailability Kg\t0,875\n", clipboard("UTF8_STRING"))
        table = ElementTree.fromstring(clipboard("text/html").replace("x:num", "num"))
        rows = [["".join(cell.itertext()) for cell in row][:2] for row in table.iter("tr")]
        self.assertEqual(rows[:2], [["Figure", "=1+A <b>"], ["Availability Kg", "0.875"]])

    def test_the_report_is_exported_for_word(self):
        editor = self.open_supply()
        editor.press("ctrl+shift+e")
        editor.fill_file_dialog("Export the report", self.folder / "study.docx")
        editor.expect("status", "Exported to")
        with zipfile.ZipFile(self.folder / "study.docx") as archive:
            self.assertIsNone(archive.testzip())
            body = ElementTree.fromstring(archive.read("word/document.xml"))
        self.assertLessEqual({"Summary", "=1+A <b>", "0.875"}, {text.text for text in body.iter(WORD + "t")})

    def test_a_logs_sheet_is_chosen_in_the_estimate(self):
        editor = self.open_supply()
        editor.click("node:mains")
        editor.press("alt+a", "l")
        editor.expect_window("Estimate from a failure log")
        editor.press("alt+o")
        editor.fill_file_dialog("Open a failure log", ROOT / "tests/fileformat/fixtures/log-two-years.xlsx")
        editor.expect_window("Estimate from a failure log")
        # Outages take 2 h on the sheet that is offered, and 5 h on the next.
        editor.press("alt+s", "Down", "alt+a")
        until(lambda: editor.text("title").startswith("*"), "the change")
        self.assertEqual(self.saved(editor).find(".//repair").get("mean"), "5 h")
