"""A 2N hall, from an empty window to the study."""
import subprocess
from decimal import Decimal

from desktop import WindowTest, links_of, squeezed, until

# The shares of the time that the library's parts are down.
MAINS, SWITCHBOARD, UPS = 1e-4 * 2, 0.00949 * 7.29 / 8760, 0.09 * 8 / 8760
# One side is down with its switchboard or its UPS, and in the few mains outages that find the diesel failed.
ONE_SIDE = 0.9 * (SWITCHBOARD + UPS), 1.1 * (SWITCHBOARD + UPS) + 0.05 * MAINS
# Two sides are down when both are: seldom, but more often than by chance, since they share the mains.
TWO_SIDES = 0.5 * (SWITCHBOARD + UPS) ** 2, (SWITCHBOARD + UPS) ** 2 + 0.05 ** 2 * MAINS

SIDE = {"mains>switchboard{0}", "in>diesel{0}", "diesel{0}>switchboard{0}", "switchboard{0}>ups-module{0}",
        "in>battery-string{0}", "battery-string{0}>ups-module{0}", "ups-module{0}>load", "switchboard{0}>load-2"}


class Hall(WindowTest):
    def place(self, editor, part, where, preview):
        editor.hold(editor.part(part), where)
        editor.expect("status", preview)
        editor.release()

    def fill(self, editor, fields):
        for label, text in fields.items():
            editor.click("field:" + label)
            until(lambda: editor.read("text", "entry"), label)
            editor.press("ctrl+a")
            editor.type(text)
            editor.press("Return")

    def expect_unavailability(self, editor, least, most):
        def agrees():
            shown = squeezed(editor.text("kg"))
            return shown.startswith("0.") and least < 1 - Decimal(shown) < most

        until(agrees, lambda: f"a Kg between 1 - {most} and 1 - {least}, not {editor.text('kg')}")

    def draw_one_side(self, editor):
        self.place(editor, "Mains", editor.at("wire:in>out"), "In series")
        self.place(editor, "Switchboard", editor.at("wire:mains>out"), "In series")
        self.place(editor, "UPS module", editor.at("wire:switchboard>out"), "In series")
        self.place(editor, "Standby diesel", editor.at("node:switchboard"), "Stands by for Switchboard")
        x, y, width, height = editor.box("node:ups-module")
        self.place(editor, "Battery string", (x + width / 2, y + 1.3 * height), "Charged from Switchboard")
        self.place(editor, "Load", editor.at("wire:ups-module>out"), "As the load, fed from UPS module")
        self.fill(editor, {"Name": "IT", "Demand": "200 kW"})
        self.place(editor, "Load", editor.at("node:switchboard"), "Fed from Switchboard")
        self.fill(editor, {"Name": "Cooling", "Demand": "80 kW", "Ride-through": "5 min"})

    def add_second_side(self, editor):
        x, y, width, height = editor.box("paper")
        editor.drag((x + 6, y + 6), (x + width - 6, y + height - 6))
        editor.click("second-side")
        editor.expect("status", "Side B shares")

    def check_file(self, project):
        self.assertEqual(project.get("format"), "2")
        diagram = project.find("diagram")
        self.assertEqual(links_of(diagram), {"in>mains"} | {link.format(side) for link in SIDE for side in ("", "-b")})
        self.assertEqual({load.get("name"): load.get("demand") for load in diagram.iter("load")},
                         {"IT": "200 kW", "Cooling": "80 kW"})
        blocks = {block.get("name"): block for block in diagram.iter("block")}
        for letter, bus in (("A", "switchboard"), ("B", "switchboard-b")):
            self.assertEqual(blocks["Standby diesel " + letter].get("standby-for"), bus)
            self.assertEqual(blocks["Battery string " + letter].get("charged-from"), bus)
            self.assertEqual(blocks["UPS module " + letter].get("part"), project.find("part[@type='ups']").get("id"))

    def exported_study(self, editor):
        study = self.folder / "study.pdf"
        editor.press("ctrl+shift+e")
        editor.fill_file_dialog("Export the report", study)
        until(lambda: study.exists() and study.read_bytes().rstrip().endswith(b"%%EOF"), "the study")
        editor.expect_main_window()
        run = subprocess.run(["pdftotext", "-raw", study, "-"], capture_output=True, encoding="utf-8", check=True)
        return run.stdout

    def test_a_2n_hall_is_drawn_with_the_mouse_improved_and_exported(self):
        editor = self.start_ready()
        self.draw_one_side(editor)
        self.expect_unavailability(editor, *ONE_SIDE)
        self.add_second_side(editor)
        self.expect_unavailability(editor, *TWO_SIDES)
        editor.click("save")
        self.check_file(self.save_as(editor, "hall.rbd"))

        editor.click("pane:improve")
        # What is left is mostly the mains with both diesels, so those come first.
        until(lambda: any(row.startswith(("Mains", "Standby diesel")) for row in editor.read("text", "view")[:2]),
              lambda: f"advice on the sources, not {editor.read('text', 'view')}")
        study = squeezed(self.exported_study(editor))
        for text in ("Kg", "IT", "Cooling", "Standby diesel B", "UPS module A"):
            self.assertIn(squeezed(text), study)
