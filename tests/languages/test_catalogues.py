"""Each catalogue has every message of the program, with the same placeholders and menu letters."""
import ast
import gettext
import re
import string
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The forms for 0, 1, 2, 5, 12, 21, 22 and 111, as graph/language.cpp picks them.
COUNTS = (0, 1, 2, 5, 12, 21, 22, 111)
FORMS = {"pl": [2, 0, 1, 2, 2, 2, 1, 2], "ru": [2, 0, 1, 2, 2, 0, 1, 2]}


def entries_of(file):
    """By context and English. Each is a dictionary of its keywords, with "fuzzy" if it is marked so."""
    text = subprocess.run(["msgcat", "--no-wrap", file], capture_output=True, check=True, encoding="utf-8").stdout
    entries = {}
    for paragraph in text.split("\n\n"):
        entry, keyword = {}, None
        for line in paragraph.splitlines():
            if line.startswith("#,") and "fuzzy" in line:
                entry["fuzzy"] = ""
            elif not line.startswith("#"):
                keyword = line[:line.index('"')].strip() or keyword
                entry[keyword] = entry.get(keyword, "") + ast.literal_eval(line[line.index('"'):])
        if "msgid" in entry:
            entries[entry.get("msgctxt"), entry["msgid"]] = entry
    return entries


def placeholders(text):
    """Which value each takes, and in what format. None if fmt would refuse them."""
    try:
        fields = [(name, form) for _, name, form, _ in string.Formatter().parse(text) if name is not None]
    except ValueError:
        return None
    if all(name == "" for name, _ in fields):
        return {(str(place), form) for place, (_, form) in enumerate(fields)}
    return set(fields) if all(name.isdigit() for name, _ in fields) else None


def fault_of(english, translation):
    context = re.match(r"[a-z ]+\|", english)
    english = english[context.end():] if context else english
    if not translation:
        return "is untranslated"
    if context and "|" in translation:
        return "repeats its context"
    if placeholders(translation) != placeholders(english):
        return "has other placeholders"
    if len(re.findall(r"&\w", translation)) != len(re.findall(r"&\w", english)):
        return "has another number of menu letters"
    if translation.partition("\t")[2] != english.partition("\t")[2]:
        return "has another shortcut"
    if (translation[0].isspace(), translation[-1].isspace()) != (english[0].isspace(), english[-1].isspace()):
        return "differs in the space at an end"
    return None


def faults_of(wanted, entry):
    if entry is None:
        return ["is missing: run gui/packaging/merge-translations"]
    if "fuzzy" in entry:
        return ["is fuzzy"]
    if "msgid_plural" not in wanted:
        return [fault_of(wanted["msgid"], entry.get("msgstr"))]
    # Even the first form needs the count, since Russian uses it for 21.
    return [fault_of(wanted["msgid_plural"], entry.get(f"msgstr[{form}]")) for form in range(3)]


class Catalogues(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            template = Path(folder) / "powerrbd.pot"
            subprocess.run(["gui/packaging/make-pot", template], cwd=ROOT, check=True)
            cls.wanted = entries_of(template)
        del cls.wanted[None, ""]
        cls.catalogues = {language: entries_of(ROOT / "library" / "translations" / f"{language}.po")
                          for language in FORMS}

    def test_the_sources_the_parts_and_the_examples_are_collected(self):
        for key in ((None, "&Save"), (None, "{} page"), ("library", "Mains"), ("library", "Data hall, 800 kW")):
            self.assertIn(key, self.wanted)

    def test_every_message_is_translated_and_keeps_its_marks(self):
        faults = [f"{language}: {key[1]!r} {fault}" for language, catalogue in self.catalogues.items()
                  for key, wanted in self.wanted.items() for fault in faults_of(wanted, catalogue.get(key)) if fault]
        if faults:
            self.fail("\n".join(["", *dict.fromkeys(faults)]))

    def test_plural_forms_are_in_the_order_that_the_program_takes(self):
        for language, catalogue in self.catalogues.items():
            form = gettext.c2py(re.search(r"\bplural=(.*?);?\n", catalogue[None, ""]["msgstr"])[1])
            self.assertEqual([form(count) for count in COUNTS], FORMS[language], language)

    def test_assumed_data_is_still_known_by_its_first_word(self):
        for language, catalogue in self.catalogues.items():
            word = catalogue[None, "Assumed"]["msgstr"].lower()
            for (context, english), entry in catalogue.items():
                if context == "library":
                    self.assertEqual(entry["msgstr"].lower().startswith(word), english.startswith("Assumed"),
                                     f"{language}: {english}")


class Faults(unittest.TestCase):
    def test_values_may_be_reordered(self):
        self.assertIsNone(fault_of("{} of {:g}", "z {1:g}: {0}"))
        self.assertIsNone(fault_of("unit|h", "ч"))

    def test_each_kind_is_found(self):
        for english, translation in (("Save", ""), ("{} of {}", "{} z"), ("{} of {}", "{} z {1}"), ("{:g} h", "{} h"),
                                     ("{}", "{"), ("&Save", "Zapisz"), ("&Save", "Zapisz& "), ("unit|h", "unit|ч"),
                                     ("Save\tCtrl+S", "Zapisz\tCtrl+Z"), ("From: ", "Z:")):
            self.assertIsNotNone(fault_of(english, translation), translation)

    def test_a_fuzzy_missing_or_short_entry_is_found(self):
        plural = {"msgid": "{} page", "msgid_plural": "{} pages"}
        whole = {"msgstr[0]": "{} strona", "msgstr[1]": "{} strony", "msgstr[2]": "{} stron"}
        self.assertFalse(any(faults_of(plural, whole)))
        for entry in (None, {**whole, "fuzzy": ""}, {**whole, "msgstr[2]": ""}, {**whole, "msgstr[0]": "strona"}):
            self.assertTrue(any(faults_of(plural, entry)), entry)


if __name__ == "__main__":
    unittest.main()
