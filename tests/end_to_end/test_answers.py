"""What each view says about a small site whose answers have closed forms."""
import math
import re
import shutil

from desktop import ROOT, WindowTest, middle, squeezed, until

YEAR = 8760
MODULE_DOWN = 0.01 / 1.01
CHILLER_DOWN = 0.002 / 1.002
# An outage that ends at a constant rate outlasts the minute of ride-through with the chance exp(-rate * 1 min).
IT_DOWN = MODULE_DOWN ** 2 * math.exp(-0.2 / 60)
COOLING_DOWN = CHILLER_DOWN * math.exp(-0.05 / 60)
DOWN = 1 - (1 - IT_DOWN) * (1 - COOLING_DOWN)

PLAIN = """<project format="1"><diagram id="d">
<block id="mains" type="mains" name="Mains"><life rate="2 /y"/><repair mean="3 h"/></block>
<link from="in" to="mains"/><link from="mains" to="out"/></diagram></project>"""


def number_in(text):
    found = re.search(r"\d[\d.]*(e-?\d+)?", squeezed(text))
    return float(found[0]) if found else math.nan


class Answers(WindowTest):
    def open_site(self):
        shutil.copy(ROOT / "tests/support/small-site.rbd", self.folder / "site.rbd")
        self.editor = self.start_ready(self.folder / "site.rbd")
        return self.editor

    def lines(self, name):
        return [" ".join(line.split()) for line in self.editor.read("text", name)]

    def says(self, name, *phrases):
        for phrase in phrases:
            until(lambda: any(phrase in line for line in self.lines(name)), lambda: f"{phrase!r} in {self.lines(name)}")

    def gives(self, name, start, expected, read=number_in, within=0.03):
        """The number that follows, once it has sharpened far enough."""
        def is_close():
            rests = [line[len(start):] for line in self.lines(name) if line.startswith(start)]
            return any(math.isclose(read(rest), expected, rel_tol=within) for rest in rests)

        until(is_close, lambda: f"{start!r} and {expected} in {self.lines(name)}")

    def gives_kg(self, name, start, unavailability):
        self.gives(name, start, unavailability, lambda text: 1 - number_in(text))

    def view(self, pane, topic=None):
        self.editor.click("pane:" + pane)
        if topic:
            self.editor.click("topic:" + topic)

    def test_the_panel_and_the_paper_give_the_whole_and_each_load(self):
        editor = self.open_site()
        self.gives_kg("kg", "", DOWN)
        self.gives_kg("marks:it", "Kg", IT_DOWN)
        self.gives_kg("marks:cooling", "Kg", COOLING_DOWN)
        self.says("marks:modules", "N+1")
        self.says("marks:grid", "single · 48 h")
        self.says("marks:chiller", "single · 1 min", "no live service")
        editor.box("verdict:Not fault tolerant")
        # Two modules with repair last (3 λ + μ) / 2 λ² on average.
        self.gives("panel", "Outage chance, 41.7 d:", 1 - math.exp(-0.1 - 1000 * 2e-6 / 0.103))
        self.gives("panel", "Not supplied a year:", YEAR * 100 * (MODULE_DOWN ** 2 + 15 / 3600 / YEAR))
        self.says("panel", "Single points: 2", "Fails Unavailability")
        self.assertFalse([line for line in self.lines("panel") if "no repair" in line])
        editor.click("further")
        self.says("panel", "MTTF, no repair")
        editor.press("F4")
        until(lambda: not self.lines("marks:chiller"), "the marks to go")
        self.assertLessEqual(len([name for name in editor.names() if name.startswith("pane:")]), 9)

    def test_a_click_on_a_load_turns_every_view_to_it(self):
        editor = self.open_site()
        editor.click("node:it")
        self.says("panel", "Kg of IT alone")
        self.gives_kg("kg", "", IT_DOWN)
        self.view("curves")
        self.says("view", "for IT alone")
        self.view("figures")
        self.gives("view", "Unavailability|", IT_DOWN)
        self.view("weak-spots")
        self.gives("view", "2 × Modules|", 100)
        editor.click("topic:cuts")
        self.says("view", "2 × Modules")
        self.assertNotIn("Chiller", "".join(self.lines("view")))
        self.view("improve")
        self.gives("view", "Modules: add one more unit", YEAR * IT_DOWN * (1 - MODULE_DOWN),
                   lambda text: number_in(text.split("|")[1]))
        self.view("sweep")
        self.says("view", "for IT alone")
        editor.click("compare")
        self.says("view", "All figures are for IT alone")
        self.gives("view", "Unavailability|", IT_DOWN)
        editor.click("button:whole")
        self.gives("view", "Unavailability|", DOWN)
        editor.click("tab:One chiller")
        editor.click("node:cooling")
        self.gives_kg("kg", "", COOLING_DOWN)
        editor.click("scope")
        self.says("panel", "Availability Kg")
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")

    def test_a_what_if_plays_and_steps_through_its_time_line(self):
        editor = self.open_site()
        editor.click("what-if")
        editor.click("node:grid")
        self.says("moment", "48 h 1 min — IT: down")
        self.says("panel", "What if", "Grid failed for good",
                  "is down after 48 h 1 min, and stays down. Diesel: out of fuel.")
        self.assertEqual(editor.text("kg"), "0")
        editor.click("moment:At once")
        self.says("marks:diesel", "called")
        self.says("marks:it", "riding through")
        editor.press("F8")
        self.says("moment", "15 s — Diesel: switched in")
        self.says("marks:diesel", "closed")
        editor.click("restore-all")
        editor.click("node:modules")
        self.says("marks:modules", "1 of 2 failed")
        self.gives_kg("kg", "", 1 - (1 - MODULE_DOWN) * (1 - COOLING_DOWN))
        editor.click("node:modules")
        self.says("marks:it", "down")
        editor.click("node:modules")
        self.says("moment", "All is sound")
        editor.click("end-time-line")
        self.gives_kg("kg", "", DOWN)
        self.assertEqual(editor.text("title"), "site.rbd – PowerRBD")

    def test_weak_spots_give_causes_that_play_and_single_points(self):
        editor = self.open_site()
        self.view("weak-spots")
        self.gives("view", "Chiller|", 100 * COOLING_DOWN / DOWN)
        outages = {0.05: 0.05 * COOLING_DOWN, 0.2: 0.2 * IT_DOWN}
        over_an_hour = sum(share * math.exp(-rate) for rate, share in outages.items()) / sum(outages.values())
        self.gives("view", "Over 1 h|", 100 * over_an_hour, within=0.06)
        editor.click("row:2 × Modules")
        self.says("marks:modules", "failed")
        self.says("moment", "1 min — IT: down")
        editor.press("Escape")
        until(lambda: not self.lines("moment"), "the time line to go")
        editor.click("topic:points")
        self.says("view", "Not fault tolerant", "Not concurrently maintainable", "Chiller|after 1 min|Cooling",
                  "Grid|after 48 h 1 min", "not a certification")
        editor.click("topic:shares")
        self.gives("view", "Chiller|", COOLING_DOWN / DOWN)
        self.view("figures", "loads")
        self.gives_kg("view", "Cooling|", COOLING_DOWN)
        self.says("view", "Modules|200 kW|100 kW|N+1")

    def test_risks_give_the_blackout_the_money_and_the_doubt(self):
        editor = self.open_site()
        self.view("risks")
        module_lost = 1 - (1 - MODULE_DOWN) * math.exp(-0.024)
        risk = 1 - (1 - module_lost ** 2) * (1 - CHILLER_DOWN) * math.exp(-0.0024)
        self.gives("view", "With Grid down for 24 h and nothing repaired, the chance of an outage is", 100 * risk)
        self.says("view", "A failure while running", "Length of the blackout")
        editor.click("topic:money")
        self.gives("view", "Outage cost a year|", YEAR * (1000 * IT_DOWN + 100 * COOLING_DOWN))
        saved = YEAR * 100 * (COOLING_DOWN - CHILLER_DOWN ** 2)
        self.gives("view", "Two chillers|", 5000 / saved, lambda text: number_in(text.split("|")[1]))
        editor.click("topic:doubt")
        self.gives("view", "95 %|", 0.006 / 1.006 + IT_DOWN)
        editor.box("row:Chiller: life")

    def test_improve_ranks_by_downtime_or_money_and_finds_the_limit(self):
        editor = self.open_site()
        twin = "Chiller: add a parallel twin"
        self.view("improve")
        self.gives("view", twin + "|", YEAR * COOLING_DOWN)
        editor.click("topic:savings")
        self.gives("view", twin + "|", YEAR * 100 * COOLING_DOWN)
        editor.click("topic:just-met")
        editor.click("row:Grid: mean repair time")
        while "Chiller: failure rate" not in self.lines("view"):
            editor.press("Down")
            self.says("view", "For the whole to meet")
        allowed = 0.001 - IT_DOWN
        self.gives("view", "Met at", YEAR * allowed / (1 - allowed) / 20, within=0.1)
        self.says("view", "/y or less; now 0.876 /y.")
        editor.click("topic:downtime")
        editor.click("button:" + twin)
        self.says("panel", "Meets Unavailability")

    def test_an_answer_that_does_not_apply_offers_what_it_needs(self):
        (self.folder / "plain.rbd").write_text(PLAIN)
        editor = self.editor = self.start_ready(self.folder / "plain.rbd")
        self.gives_kg("kg", "", 6 / 8766)
        self.says("view", "Chance of an outage")
        self.assertEqual(self.lines("marks:mains"), [])
        self.view("risks")
        self.says("view", "Add a blackout")
        editor.click("button:Add a blackout")
        self.gives("view", "With Mains down for 72 h and nothing repaired, the chance of an outage is", 100)
        editor.click("topic:doubt")
        editor.click("button:Use a factor of 3")
        # The factors of the life and of the repair multiply.
        odds = 6 / YEAR * 3 ** math.sqrt(2)
        self.gives("view", "95 %|", odds / (1 + odds))
        editor.click("topic:money")
        editor.click("button:Edit the load")
        until(lambda: [name for name in editor.names() if name.startswith("field:Demand")], "the load's fields")

    def test_the_divider_stays_where_it_was_put(self):
        editor = self.open_site()
        paper = editor.box("paper")
        editor.drag((middle(paper)[0], paper[1] + paper[3] + 1), (middle(paper)[0], paper[1] + 120))
        until(lambda: editor.box("paper")[3] < 130, "the divider to follow")
        place = editor.box("pane:curves")[1]
        for step in ("pane:improve", "pane:table", "compare", "tab:Two chillers", "what-if", "what-if", "pane:risks"):
            editor.click(step)
        editor.press("F9", "F9")
        self.assertAlmostEqual(editor.box("pane:curves")[1], place, delta=1)
