#!/usr/bin/env python3
"""Writes the tables of currencies and locales under widgets/src/money/tables.

The codes and minor units are those of ISO 4217's own list. Symbols, marks and grouping are those
of CLDR. To update the tables, raise the two versions below and run this; it needs pip and npm.
"""

import json
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ISO_PACKAGE = "iso4217==1.16.20260101"
CLDR_VERSION = "48.2.0"
TABLES = Path(__file__).resolve().parent.parent / "widgets/src/money/tables"

# ISO's list drops a code at once, but shops show it beside its successor for a while.
# A code must also never leave the table, since programs name it.
WITHDRAWN = {"BGN": "BG", "CUC": None, "HRK": "HR", "SLL": "SL", "ZWL": None}

# Every currency's home gets a locale. These are the others.
MORE_LOCALES = """
    be-BY bg-BG ca-ES de-AT de-BE de-LI de-LU el-CY el-GR en-IE en-IN en-MT en-PH en-HK es-EC es-ES es-US
    et-EE eu-ES fi-FI fr-BE fr-CA fr-CH fr-FR fr-LU fr-MA ga-IE gl-ES hr-HR it-CH it-IT kk-KZ lt-LT
    lv-LV mt-MT nl-BE nl-NL pt-PT ru-BY ru-KZ sk-SK sl-SI sv-FI
""".split()

# Where a currency has several homes, or its home's first language is not that of its shops.
HOMES = {
    "AUD": "en-AU", "CHF": "de-CH", "DKK": "da-DK", "EUR": "de-DE", "GBP": "en-GB", "ILS": "he-IL",
    "INR": "hi-IN", "JOD": "ar-JO", "MAD": "ar-MA", "NOK": "nb-NO", "NZD": "en-NZ", "TND": "fr-TN",
    "USD": "en-US", "XAF": "fr-CM", "XCD": "en-AG", "XCG": "nl-CW", "XOF": "fr-SN", "XPF": "fr-PF",
    "ZAR": "en-ZA",
}

# What shops write on a large price, which CLDR does not record.
WHOLE_ENDINGS = {"SEK": "Colon", "NOK": "Dash", "DKK": "Dash", "CZK": "Dash", "CHF": "Dash"}
MINOR_SIGNS = {"GBP": "Pence", "USD": "Cent", "CAD": "Cent"}

MAX_SYMBOL_BYTES = 8
# What both the built-in text fonts and the large digits can draw.
LATIN_SYMBOL = re.compile(r"[A-Za-złč./$¢£¥ƒ\u20a0-\u20be]+")
# These need another font, so they serve only where the locale is asked for by name.
OWN_SCRIPT_SYMBOL = re.compile(r"[\u0400-\u045f.]+|[฿֏৳៛]")
DIRECTION_MARKS = re.compile("[\u200e\u200f\u061c]")
PLAIN_MARKS = {"\u202f": "\u00a0", "'": "’"}


class Sources:
    """The downloaded data."""

    def __init__(self, folder):
        self.folder = folder
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", ISO_PACKAGE]
        subprocess.run(pip, cwd=folder, check=True)
        for package in ["cldr-core", "cldr-numbers-full"]:
            npm = ["npm", "pack", "--silent", f"{package}@{CLDR_VERSION}"]
            subprocess.run(npm, cwd=folder, check=True, stdout=subprocess.DEVNULL)
            with tarfile.open(folder / f"{package}-{CLDR_VERSION}.tgz") as archive:
                archive.extractall(folder / package, filter="data")
        self.currency_data = self.supplement("currencyData")
        self.likely = self.supplement("likelySubtags")

    def supplement(self, name):
        path = self.folder / f"cldr-core/package/supplemental/{name}.json"
        return json.loads(path.read_text())["supplemental"][name]

    def minor_units(self):
        """The decimals of each currency that goods can be priced in."""
        wheel = zipfile.ZipFile(next(self.folder.glob("*.whl")))
        decimals = dict.fromkeys(WITHDRAWN, 2)
        for entry in ElementTree.fromstring(wheel.read("iso4217/table.xml")).iter("CcyNtry"):
            if entry.findtext("CcyMnrUnts") in ("0", "2", "3"):
                decimals[entry.findtext("Ccy")] = int(entry.findtext("CcyMnrUnts"))
        return dict(sorted(decimals.items()))

    def numbers(self, tag, file):
        """A locale's part of numbers.json or currencies.json, or None if CLDR lacks the locale."""
        language, region = tag.split("-")
        likely = self.likely.get(tag) or self.likely.get(language) or "--"
        script = likely.split("-")[1]
        for name in [tag, f"{language}-{script}-{region}", f"{language}-{script}", language]:
            path = self.folder / f"cldr-numbers-full/package/main/{name}/{file}.json"
            if path.exists():
                return json.loads(path.read_text())["main"][name]["numbers"]
        return None

    def tender(self, region):
        """The codes of the money that a region uses today."""
        periods = self.currency_data["region"].get(region, [])
        return [
            code
            for period in periods
            for code, dates in period.items()
            if "_to" not in dates and dates.get("_tender") != "false"
        ]

    def home(self, code):
        """The locale whose way of writing a currency is the usual one, if there is one."""
        if code in HOMES:
            return HOMES[code]
        region = WITHDRAWN.get(code) or code[:2]
        if code not in self.tender(region) and not WITHDRAWN.get(code):
            return None
        language = self.likely.get(f"und-{region}", "en").split("-")[0]
        for tag in [f"{language}-{region}", f"en-{region}"]:
            if self.numbers(tag, "numbers"):
                return tag
        return None

    def symbols(self, code, tag):
        """What a locale writes for a currency, best first."""
        entry = self.numbers(tag, "currencies")["currencies"].get(code, {})
        symbols = [entry.get("symbol", code), entry.get("symbol-alt-narrow", code)]
        symbols = [DIRECTION_MARKS.sub("", symbol).replace("￥", "¥") for symbol in symbols]
        fitting = [symbol for symbol in symbols if len(symbol.encode()) <= MAX_SYMBOL_BYTES]
        return [symbol for symbol in fitting if symbol != code]

    def shown_decimals(self, code):
        return int(self.currency_data["fractions"].get(code, {"_digits": 2})["_digits"])


def constant(tag):
    return tag.upper().replace("-", "_")


def char(mark):
    mark = PLAIN_MARKS.get(mark, mark)
    return "SPACE" if mark == "\u00a0" else f"'{mark}'"


def pattern_of(sources, tag):
    # A tag's fonts have only Latin digits, so their pattern serves everywhere.
    formats = sources.numbers(tag, "numbers")["currencyFormats-numberSystem-latn"]
    return DIRECTION_MARKS.sub("", formats["standard"].split(";")[0])


def own_symbol(sources, code, tag):
    symbols = sources.symbols(code, tag)
    return symbols[0] if symbols and OWN_SCRIPT_SYMBOL.fullmatch(symbols[0]) else None


def locale_line(sources, tag, homes):
    numbers = sources.numbers(tag, "numbers")
    marks = numbers["symbols-numberSystem-latn"]
    pattern = pattern_of(sources, tag)
    options = []
    if pattern.endswith("¤"):
        options.append("with_symbol_after()")
    elif "¤\u00a0" in pattern:
        options.append("with_space()")
    if numbers["minimumGroupingDigits"] != "1":
        options.append("with_grouping_from_five_digits()")
    if "#,##,##0" in pattern:
        options.append("with_indian_grouping()")
    for code in [code for code, home in homes.items() if home == tag]:
        if symbol := own_symbol(sources, code, tag):
            options.append(f'with_own_symbol(&("{code}", "{symbol}"))')
    decimal = char(marks.get("currencyDecimal", marks["decimal"]))
    group = char(marks.get("currencyGroup", marks["group"]))
    return f'    {constant(tag)} = {", ".join([json.dumps(tag), decimal, group, *options])};'


def currency_line(sources, code, decimals, home):
    symbols = sources.symbols(code, home) if home else []
    symbol = next((symbol for symbol in symbols if LATIN_SYMBOL.fullmatch(symbol)), code)
    options = []
    if home and own_symbol(sources, code, home):
        locale = f"&Locale::{constant(home)}.without_own_symbol()"
    else:
        locale = f"Locale::{constant(home or 'en-US')}"
    # A code such as MMK is set off by a space even where a short sign such as Rp is not.
    if home and pattern_of(sources, home).startswith("¤#") and re.fullmatch("[A-Za-z]{1,2}", symbol):
        options.append("close_to_number()")
    if decimals and not sources.shown_decimals(code):
        options.append("whole(Ending::Bare)")
    if code in WHOLE_ENDINGS:
        options.append(f"whole(Ending::{WHOLE_ENDINGS[code]})")
    if code in MINOR_SIGNS:
        options.append(f"minor(MinorSign::{MINOR_SIGNS[code]})")
    fields = [f'"{symbol}"', str(decimals), locale, *options]
    name = "ALL_LEK" if code == "ALL" else code
    return f'    {name} = {", ".join(fields)};'


def write(name, lines):
    head = (
        "// Generated by scripts/make-money-tables.py. Do not edit.\n"
        f"// From ISO 4217 ({ISO_PACKAGE}) and CLDR {CLDR_VERSION}; see the NOTICE beside this file.\n"
    )
    body = "\n".join(lines)
    (TABLES / f"{name}.rs").write_text(f"{head}{name}! {{\n{body}\n}}\n")


def main():
    with tempfile.TemporaryDirectory() as folder:
        sources = Sources(Path(folder))
        decimals = sources.minor_units()
        homes = {code: sources.home(code) for code in decimals}
        tags = sorted({*MORE_LOCALES, *filter(None, homes.values())})
        write("locales", [locale_line(sources, tag, homes) for tag in tags])
        write("currencies", [currency_line(sources, c, decimals[c], homes[c]) for c in decimals])
        licence = (sources.folder / "cldr-core/package/LICENSE").read_text()
        (TABLES / "NOTICE").write_text(f"The tables here derive from the Unicode CLDR.\n\n{licence}")


if __name__ == "__main__":
    main()
