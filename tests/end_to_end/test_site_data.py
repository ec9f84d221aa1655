"""A site's data, typed in the inspector and its dialogs."""
from desktop import WindowTest

SITE = """<project format="2">
  <part id="ups" name="UPS module" type="ups"><life rate="0.1 /y"/><repair mean="4 h"/></part>
  <diagram id="site">
    <block id="mains" name="Mains" type="mains"><life rate="2 /y"/><repair mean="2 h"/></block>
    <block id="a" name="UPS A" part="ups" count="3"/>
    <block id="b" name="UPS B" part="ups" count="3"/>
    <link from="in" to="mains"/>
    <link from="mains" to="a"/><link from="a" to="out"/>
    <link from="mains" to="b"/><link from="b" to="out"/>
  </diagram>
</project>"""


class SiteData(WindowTest):
    def open_site(self):
        self.file = self.folder / "site.rbd"
        self.file.write_text(SITE)
        return self.start_ready(self.file)

    def enter(self, editor, field, text):
        editor.click("field:" + field)
        editor.press("ctrl+a")
        editor.type(text)
        editor.press("Return")

    def test_a_demand_in_kva_asks_for_its_power_factor(self):
        editor = self.open_site()
        editor.click("node:out")
        self.enter(editor, "Demand", "750 kVA")
        editor.expect_window("Power factor")
        editor.type("0.9")
        editor.press("Return")
        self.assertEqual(self.saved(editor).find(".//out").get("demand"), "675 kW")

    def test_an_edit_is_for_one_block_or_for_all_of_its_part(self):
        editor = self.open_site()
        editor.click("node:a")
        self.enter(editor, "Failure rate λ", "0.2")
        editor.click("button:for-all")
        self.enter(editor, "Failure rate λ", "0.3")
        editor.click("button:for-these")
        self.assertNotIn("button:for-all", editor.names())
        project = self.saved(editor)
        self.assertEqual(project.find("part/life").get("rate"), "0.2 /y")
        self.assertEqual(project.find(".//block[@id='a']/life").get("rate"), "0.3 /y")
        self.assertIsNone(project.find(".//block[@id='b']/life"))

    def test_work_is_planned_and_found_on_the_strip_of_the_year(self):
        editor = self.open_site()
        editor.click("node:a")
        editor.press("ctrl+shift+w")
        editor.expect_window("Planned work")
        editor.press("alt+e", "ctrl+a")
        editor.type("1 d")
        editor.press("alt+u", "ctrl+a")
        editor.type("9 h")
        editor.expect("default", "disabled")
        editor.press("alt+e", "ctrl+a")
        editor.type("6 months")
        editor.press("Return")
        work = self.saved(editor).find(".//maintenance")
        self.assertEqual([work.get(key) for key in ("members", "every", "duration")], ["a", "4380 h", "9 h"])
        editor.click("node:mains")
        editor.click("pane:table")
        editor.click("button:year")
        self.assertNotIn("field:Planned work", editor.names())
        editor.click("year:Service of UPS A")
        self.assertIn("field:Planned work", editor.names())

    def test_what_a_block_stands_by_for_is_ticked_in_a_list(self):
        editor = self.open_site()
        editor.click("node:b")
        editor.click("button:fold")
        editor.xdotool("mousemove", editor.box("field:Name")[0] - 20, 700, "click", "--repeat", 8, "--delay", 20, 5)
        editor.settle()
        editor.click("field:Stands by for")
        editor.expect_window("Stands by for")
        editor.press("Home", "Down", "space", "alt+o")
        self.assertEqual(self.saved(editor).find(".//block[@id='b']").get("standby-for"), "a")

    def test_one_command_asks_about_a_blackout(self):
        editor = self.open_site()
        editor.press("ctrl+b")
        self.assertEqual(self.saved(editor).find(".//blackout").attrib, {"members": "mains", "duration": "72 h"})
        self.assertIn("field:Blackout lasts", editor.names())
