"""What a designer comes to do, from an empty window to a printed page."""
from decimal import Decimal

from desktop import WindowTest, links_of, squeezed, until

# The failure and repair rates of the library's parts, per hour.
MAINS, GENERATOR, ATS = (1e-4, 0.5), (2.2e-4, 1 / 18.28), (0.05117 / 8760, 1 / 4.1)
RECTIFIER, INVERTER, BYPASS = (4e-6, 0.5), (6.07e-6, 0.5), (3.7e-6, 0.5)
DORMANT_RATE, START_FAILURE = 0.1235 / 8760, 0.0135


def down(part):
    return part[0] / (part[0] + part[1])


def series(*downs):
    total = 0
    for each in downs:
        total += each * (1 - total)
    return total


def standby_pair(first, second, dormant, no_start):
    """From the balance of its four states, with that of both failed taken as 1."""
    (l1, m1), (l2, m2) = first, second
    leaving = l1 * (dormant / (m2 + l1) + (l2 + no_start * m1) / (m1 + l2))
    neither = m1 * m2 * (1 / (m2 + l1) + 1 / (m1 + l2)) / leaving
    only_first = (l1 * (1 - no_start) * neither + m2) / (m1 + l2)
    only_second = (dormant * neither + m1) / (m2 + l1)
    return 1 / (1 + only_first + only_second + neither)


UPS = series(down(RECTIFIER), down(INVERTER)) * down(BYPASS)
UPS_WITH_TWIN = series(down(RECTIFIER), down(INVERTER) ** 2) * down(BYPASS)


class Drawing:
    """The steps that are the same on every system."""

    def expect_kg(self, editor, unavailability):
        def agrees():
            shown = squeezed(editor.text("kg"))
            return shown.startswith("0.") and abs(float(1 - Decimal(shown)) / unavailability - 1) < 0.011 and shown

        return until(agrees, lambda: f"a Kg of 1 - {unavailability}, not {editor.text('kg')}")

    def drop_bypass_round_both(self, editor):
        first, last = editor.box("node:rectifier"), editor.box("node:inverter")
        editor.drag((first[0] - 12, first[1] - 25), (last[0] + last[2] + 12, last[1] + last[3] + 25))
        editor.hold(editor.part("Bypass"), (last[0], last[1] - 30))
        editor.expect("status", "In parallel with the selection")
        editor.release()

    def draw_first_design(self, editor):
        """Gives its unavailability."""
        editor.drop("Mains", editor.at("wire:in>out"))
        self.expect_kg(editor, down(MAINS))
        editor.drop("Generator", editor.at("node:mains"))
        chain = [standby_pair(MAINS, GENERATOR, DORMANT_RATE, START_FAILURE)]
        self.expect_kg(editor, chain[0])
        for name, part, after in (("ATS", ATS, "standby"), ("Rectifier", RECTIFIER, "ats"),
                                  ("Inverter", INVERTER, "rectifier")):
            editor.drop(name, editor.at(f"wire:{after}>out"))
            chain.append(down(part))
            self.expect_kg(editor, series(*chain))
        self.drop_bypass_round_both(editor)
        return series(chain[0], down(ATS), UPS)


class Stories(Drawing, WindowTest):
    def expect_printed(self, editor, *texts):
        page = squeezed(editor.print_to_file())
        for text in texts:
            self.assertIn(squeezed(text), page)

    def test_a_supply_is_drawn_with_the_mouse_saved_reopened_and_printed(self):
        editor = self.start_ready()
        unavailability = self.draw_first_design(editor)
        kg = self.expect_kg(editor, unavailability)

        editor.click("save")
        diagram = self.save_as(editor, "site.rbd").find("diagram")
        self.assertEqual([[block.get("type") for block in branch] for branch in diagram.find("standby")],
                         [["mains"], ["generator"]])
        self.assertEqual(links_of(diagram), {"in>standby", "standby>ats", "ats>rectifier", "rectifier>inverter",
                                             "inverter>out", "ats>bypass", "bypass>out"})
        self.assertAlmostEqual(self.solve("site.rbd")[0]["unavailability"] / unavailability, 1, places=9)

        editor.click("new")
        editor.expect("title", "Untitled")
        editor.click("recent:site.rbd")
        editor.expect("title", "site.rbd")
        self.expect_kg(editor, unavailability)

        editor.click("print")
        self.expect_printed(editor, kg, "Kg", "Mains", "Generator", "ATS", "Rectifier", "Inverter", "Bypass", "site")

    def test_a_ups_is_compared_with_a_variant_and_both_are_printed(self):
        editor = self.start_ready()
        editor.drop("Rectifier", editor.at("wire:in>out"))
        editor.drop("Inverter", editor.at("wire:rectifier>out"))
        self.drop_bypass_round_both(editor)
        kg = self.expect_kg(editor, UPS)

        editor.click("variant")
        inverter = editor.box("node:inverter")
        editor.drop("Inverter", (inverter[0] + inverter[2] / 2, inverter[1] + inverter[3] + 20))
        variant_kg = self.expect_kg(editor, UPS_WITH_TWIN)
        editor.click("compare")
        editor.click("print")
        self.expect_printed(editor, "Diagram 1, variant", kg, variant_kg)

    def test_a_starting_point_opens_as_an_untitled_project(self):
        editor = self.start_ready()
        editor.click("start-2n")
        self.assertTrue(editor.box("node:pdu-b"))
        editor.expect("title", "Untitled")

    def pick(self, editor, key, title, text):
        editor.press(key)
        editor.expect_window(title)
        editor.type(text)
        editor.press("Return")
        editor.expect_main_window()

    def test_the_same_from_the_keyboard_alone(self):
        editor = self.start_ready()
        self.pick(editor, "s", "Insert", "rect")
        self.pick(editor, "s", "Insert", "inv")
        editor.press("ctrl+shift+Left")
        self.pick(editor, "p", "Insert", "byp")
        kg = self.expect_kg(editor, UPS)

        editor.press("ctrl+shift+d")
        self.pick(editor, "ctrl+f", "Find a block", "inverter")
        editor.press("ctrl+d")
        variant_kg = self.expect_kg(editor, UPS_WITH_TWIN)
        editor.press("ctrl+k", "ctrl+p")
        self.expect_printed(editor, "Diagram 1, variant", kg, variant_kg)
