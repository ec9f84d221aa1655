"""The dialogs that change the project do so, and the analyses open."""
import shutil

from desktop import ROOT, WindowTest, squeezed, until

BUFFERED = """<project format="1"><diagram id="d">
<block id="mains"><life rate="2 /y"/><repair mean="3 h"/></block>
<block id="battery" type="battery" autonomy="4 h" charged-from="mains"><life rate="0"/><repair mean="1 h"/></block>
<link from="in" to="mains"/><link from="mains" to="out"/><link from="in" to="battery"/><link from="battery" to="out"/>
</diagram></project>"""


class Design(WindowTest):
    def open_buffered(self):
        self.file = self.folder / "site.rbd"
        self.file.write_text(BUFFERED)
        return self.start_ready(self.file)

    def test_battery_sizing_sets_the_autonomy_of_the_standard(self):
        editor = self.open_buffered()
        editor.click("node:battery")
        editor.press("alt+a", "b")
        editor.expect_window("Battery sizing by EN 50131")
        editor.press("alt+a")
        self.assertEqual(self.saved(editor).find(".//block[@id='battery']").get("autonomy"), "12 h")
        # Mains is down for a share of 6 / 8766, and an outage outlasts 12 h with chance exp(-12 / 3).
        until(lambda: squeezed(editor.text("kg")) == "0.9999875", lambda: editor.text("kg"))

    def test_a_failure_log_is_applied_to_a_block(self):
        editor = self.open_buffered()
        shutil.copy(ROOT / "tests" / "fileformat" / "fixtures" / "log-spreadsheet.csv", self.folder / "log.csv")
        editor.click("node:mains")
        editor.press("alt+a", "l")
        until(lambda: "log" in editor.active_title(), "the dialog")
        dialog = editor.active_title()
        editor.press("alt+o")
        until(lambda: editor.active_title() not in ("", dialog), "the file dialog")
        editor.fill_file_dialog(editor.active_title(), self.folder / "log.csv")
        editor.expect_window(dialog)
        for key, date in (("alt+f", "2025-01-01"), ("alt+t", "2026-01-01")):
            editor.press(key, "ctrl+a")
            editor.type(date)
        editor.press("alt+a")
        mains = self.saved(editor).find(".//block[@id='mains']")
        self.assertEqual((mains.find("life").get("mean"), mains.find("repair").get("mean")), ("5838 h", "2 h"))

    def test_a_doubtful_outage_is_settled_in_the_preview(self):
        editor = self.open_buffered()
        (self.folder / "log.csv").write_text("unit,failed,restored,reason\nA,2025-03-04 09:00,2025-03-04 11:00,fan\n"
                                             "A,2025-03-04 13:00,2025-03-04 23:00,yearly service\n")
        editor.click("node:mains")
        editor.press("alt+a", "l")
        editor.expect_window("Estimate from a failure log")
        editor.press("alt+o")
        editor.fill_file_dialog("Open a failure log", self.folder / "log.csv")
        editor.expect_window("Estimate from a failure log")
        editor.press("alt+a")
        editor.expect_window("Estimate from a failure log")
        editor.press("alt+k", "alt+a")
        mains = self.saved(editor).find(".//block[@id='mains']")
        self.assertEqual((mains.find("life").get("mean"), mains.find("repair").get("mean")), ("6 h", "6 h"))

    def test_every_analysis_opens_and_changes_nothing(self):
        editor = self.open_buffered()
        for pane in ("figures", "weak-spots", "improve", "sweep", "risks", "table", "problems", "curves"):
            editor.click("pane:" + pane)
        editor.click("what-if")
        editor.click("node:mains")
        until(lambda: editor.text("kg") == "0", lambda: editor.text("kg"))
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")

    def test_the_manual_and_each_dialog_open_and_close(self):
        editor = self.open_buffered()
        for keys, title in ((["F1"], "PowerRBD manual"), (["alt+h", "f"], "PowerRBD manual"),
                            (["alt+h", "a"], "About PowerRBD"), (["alt+a", "r"], "Requirements"),
                            (["alt+a", "s"], "Check by simulation"), (["ctrl+shift+p"], "Print preview")):
            editor.press(*keys)
            editor.expect_window(title)
            editor.press("Escape")
            editor.expect_main_window()
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")

    def test_a_part_is_kept_shared_removed_and_added_again(self):
        editor = self.open_buffered()
        shared, part = self.folder / "ours.rbdlib", "part:Grid & <b>"
        editor.click("node:mains")
        editor.press("alt+f", "l", "l")
        editor.expect_window("Save to my library")
        editor.type("Grid & <b>")
        editor.press("Return")
        until(lambda: editor.boxes(part), "the part in the palette")
        editor.expect_main_window()

        editor.press("alt+f", "l", "s")
        editor.fill_file_dialog("Share my library", shared)
        editor.expect("status", shared.name)
        editor.press("alt+f", "l", "r")
        editor.expect_window("Remove a part from my library")
        editor.press("Return")
        until(lambda: not editor.boxes(part), "the part to go")
        editor.expect_main_window()

        editor.press("alt+f", "l", "a")
        editor.fill_file_dialog("Add parts from a file", shared)
        until(lambda: editor.boxes(part), "the part to return")
