"""Work survives crashes, other writers, bad files, bad entries and foreign locales."""
import xml.etree.ElementTree as ElementTree
import zipfile
from pathlib import Path

from desktop import WindowTest, links_of, squeezed, until

ONE_BLOCK = """<project format="1"><diagram id="d">
<block id="a"><life rate="1.5e-3"/><repair mean="2.5 h"/></block>
<link from="in" to="a"/><link from="a" to="out"/>
</diagram></project>"""
# 1 / (1 + 0.0015 × 2.5), and the same with half an hour of repair.
KG, QUICK_KG = "0.99626", "0.99925"


class Safety(WindowTest):
    def write(self, name, text=ONE_BLOCK):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def expect_kg(self, editor, kg):
        until(lambda: squeezed(editor.text("kg")).startswith(kg), lambda: f"{kg}, not {editor.text('kg')}")

    def enter(self, editor, field, text):
        editor.click("field:" + field)
        editor.press("ctrl+a")
        editor.type(text)
        editor.press("Return")

    def test_two_windows_are_recovered_after_a_crash(self):
        untitled = self.start_ready()
        untitled.drop("Mains", untitled.at("wire:in>out"))
        titled = self.start_ready(self.write("site.rbd"))
        titled.drop("Battery", titled.at("wire:a>out"))
        until(lambda: len(list(self.folder.glob(".local/share/powerrbd/recovery/*/work.rbd"))) == 2, "both autosaves")
        untitled.kill()
        titled.kill()

        editor = self.start()
        editor.expect_window("PowerRBD")
        editor.press("alt+r")
        editor.expect("title", "*site.rbd")
        self.assertTrue(editor.box("node:battery"))

        editor = editor.next_editor()
        editor.expect_window("PowerRBD")
        editor.press("alt+r")
        editor.expect_window("*Untitled – PowerRBD")
        editor.press("ctrl+s")
        editor.fill_file_dialog("Save as", self.folder / "second.rbd")
        editor.expect_window("second.rbd – PowerRBD")
        self.assertEqual(links_of(ElementTree.parse(self.folder / "second.rbd")), {"in>mains", "mains>out"})
        self.assertEqual((self.folder / "site.rbd").read_text(), ONE_BLOCK)

    def test_a_note_that_is_still_being_typed_is_kept_for_recovery(self):
        editor = self.start_ready(self.write("site.rbd"))
        editor.press("n")
        editor.type("Ask about the fuse")
        copies = ".local/share/powerrbd/recovery/*/work.rbd"
        until(lambda: any("Ask about the fuse" in copy.read_text() for copy in self.folder.glob(copies)), "the autosave")

    def test_a_file_changed_on_disk_is_not_overwritten_unasked(self):
        editor = self.start_ready(self.write("site.rbd"))
        editor.drop("Mains", editor.at("wire:in>a"))
        theirs = ONE_BLOCK.replace("2.5 h", "3 h")
        self.write("site.rbd", theirs)
        editor.press("ctrl+s")
        editor.expect_window("PowerRBD")
        editor.press("alt+a")
        self.assertEqual(links_of(self.save_as(editor, "mine.rbd")), {"in>mains", "mains>a", "a>out"})
        self.assertEqual((self.folder / "site.rbd").read_text(), theirs)

    def test_a_changed_file_is_reloaded_only_once_that_is_confirmed(self):
        editor = self.start_ready(self.write("site.rbd"))
        editor.drop("Mains", editor.at("wire:in>a"))
        self.write("site.rbd", ONE_BLOCK.replace('"a"', '"theirs"'))
        for key, title, block in (("Escape", "*site.rbd", "node:mains"), ("alt+r", "site.rbd", "node:theirs")):
            editor.press("alt+f", "k")
            editor.expect_window("PowerRBD")
            editor.press(key)
            editor.expect_main_window()
            self.assertEqual(editor.text("title"), title + " – PowerRBD")
            self.assertTrue(editor.box(block))

    def test_unsaved_work_outlives_a_cancelled_quit_and_a_bad_file(self):
        editor = self.start_ready()
        editor.drop("Mains", editor.at("wire:in>out"))
        editor.press("ctrl+q")
        editor.expect_window("PowerRBD")
        editor.press("Escape")
        editor.expect_main_window()

        editor.press("ctrl+o")
        editor.fill_file_dialog("Open", self.write("bad.rbd", ONE_BLOCK.replace("repair", "repiar")))
        for key in ("alt+d", "Return"):
            editor.expect_window("PowerRBD")
            editor.press(key)
        editor.expect_main_window()
        editor.expect("title", "*Untitled")
        self.assertTrue(editor.box("node:mains"))

    def test_work_stays_open_when_a_save_fails(self):
        share = self.folder / "share"
        share.mkdir()
        editor = self.start_ready(self.write("share/site.rbd"))
        editor.drop("Mains", editor.at("wire:in>a"))
        share.rename(self.folder / "unplugged")
        editor.press("ctrl+s")
        editor.expect_window("PowerRBD")
        editor.expect("title", "*site.rbd")
        editor.press("alt+a")
        self.assertEqual(links_of(self.save_as(editor, "mine.rbd")), {"in>mains", "mains>a", "a>out"})

    def test_a_parts_list_is_imported_once_its_preview_is_corrected(self):
        editor = self.start_ready()
        editor.press("alt+f", "i")
        parts = self.write("parts.csv", "Name;Vendor;MTTR (h)\nPSU;4000;8\nCooling\nFan;999;1\n")
        editor.fill_file_dialog("Import", parts)
        editor.expect_window("Import parts.csv")
        editor.press("alt+i")
        editor.expect_window("Import parts.csv")
        # To the meaning of the second column, and there from Not used down to MTBF.
        editor.press("Tab", *["Down"] * 4, "alt+i")
        editor.expect_window("Import parts.csv")
        # The heading could be a part with no data, so it must be unticked in the grid.
        editor.press(*["Tab"] * 4, "Down", "space", "alt+i")
        self.expect_kg(editor, "0.99701")  # 4000 / 4008 × 999 / 1000

    def test_a_workbook_is_exported_edited_and_read_back_as_one_undo_step(self):
        editor = self.start_ready(self.write("site.rbd"), **self.locale("pl_PL"))
        self.expect_kg(editor, KG)
        editor.press("ctrl+e")
        editor.fill_file_dialog("Export", self.folder / "site.xlsx")
        until((self.folder / "site.xlsx").exists, "the workbook")
        editor.expect_main_window()
        with zipfile.ZipFile(self.folder / "site.xlsx") as old, zipfile.ZipFile(self.folder / "new.xlsx", "w") as new:
            for name in old.namelist():
                new.writestr(name, old.read(name).replace(b"<v>2.5</v>", b"<v>0.5</v>"))
        editor.press("alt+f", "w")
        editor.fill_file_dialog("Read block data", self.folder / "new.xlsx")
        editor.expect_window("Block data from new.xlsx")
        editor.press("alt+u")
        self.expect_kg(editor, QUICK_KG)
        editor.expect_main_window()
        editor.click("undo")
        self.expect_kg(editor, KG)
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")

    def test_a_sheet_is_chosen_in_the_preview(self):
        editor = self.start_ready()
        editor.press("alt+f", "i")
        editor.fill_file_dialog("Import", Path(__file__).resolve().parents[1] / "fileformat/fixtures/parts.xlsx")
        editor.expect_window("Import parts.xlsx")
        # The next sheet has an error in a cell.
        editor.press("alt+s", "Down", "alt+i")
        editor.expect_window("Import parts.xlsx")
        editor.press("alt+s", "Up", "alt+i")
        self.expect_kg(editor, "0.999922")  # 1 − (3 × 0.015 × 1.125 + 2 × 0.07 × 4.5) / 8760

    def test_a_bad_entry_changes_nothing_and_a_good_one_is_one_undo_step(self):
        editor = self.start_ready(self.write("site.rbd"))
        editor.click("node:a")
        self.enter(editor, "Repair time", "8,760")
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")
        self.enter(editor, "Repair time", "30 min")
        self.expect_kg(editor, QUICK_KG)
        editor.click("undo")
        self.expect_kg(editor, KG)
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")

    def test_numbers_are_the_same_in_locales_with_a_decimal_comma(self):
        for language in ("pl_PL", "ru_RU", "de_DE"):
            with self.subTest(language):
                file = self.write(language + " żółć.rbd")
                editor = self.start_ready(file, **self.locale(language))
                self.expect_kg(editor, KG)
                editor.click("node:a")
                self.enter(editor, "Repair time", "0,5 h")
                self.expect_kg(editor, QUICK_KG)
                editor.press("ctrl+s")
                until(lambda: 'mean="0.5 h"' in file.read_text(), "the save")
                self.assertAlmostEqual(self.solve(file.name)[0]["kg"], 1 / 1.00075, places=12)
                editor.kill()

    def test_blocks_are_pasted_into_another_window(self):
        first = self.start_ready(self.write("site.rbd"))
        first.click("node:a")
        first.press("ctrl+c")
        second = self.start_ready()
        second.press("ctrl+v")
        self.expect_kg(second, KG)
