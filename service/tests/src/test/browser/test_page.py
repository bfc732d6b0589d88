"""The web page in headless Chromium, against the server that ALMANAC_PAGE names.

Screenshots go to service/tests/target/screenshots.
"""

import csv
import os
import shutil
import subprocess
from datetime import date, timedelta
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[5]
BASE = os.environ["ALMANAC_PAGE"]
MARKUP = "<img src=x onerror=alert(1)> & <b>storm</b>"


def almanac(*arguments):
    return subprocess.run(
        ["almanac", *map(str, arguments)], check=True, capture_output=True, text=True
    ).stdout


@pytest.fixture(scope="module")
def browser():
    almanac("import", ROOT / "docs/samples/prices.csv")
    almanac("closure", "add", "2031-03-12", "--reason", MARKUP)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium")
        )


@pytest.fixture
def page(browser):
    page = browser.new_page(base_url=BASE, viewport={"width": 1280, "height": 720})
    complaints = []
    page.on(
        "request", lambda request: request.url.startswith(BASE) or complaints.append(request.url)
    )
    page.on("dialog", lambda dialog: complaints.append(dialog.message))
    page.on("console", lambda message: "404" in message.text or complaints.append(message.text))
    yield page
    page.close()
    assert complaints == []


def shoot(page, name):
    page.screenshot(path=ROOT / f"service/tests/target/screenshots/{name}.png", full_page=True)


def cell(page, day):
    return page.locator(f"td:has(time[datetime='{day}'])")


def test_the_month_shows_holidays_and_moves_under_each_reading(page):
    page.goto("/?month=2026-12")
    expect(cell(page, "2026-12-24")).to_contain_text("stocks close 12:00, Globex stops 12:15")
    expect(cell(page, "2026-12-25")).to_contain_text("QN4Z6 moves to 28 Dec")
    expect(cell(page, "2026-12-28")).to_contain_text("moved from 25 Dec")
    expect(page.locator(".problem")).to_contain_text("almanac import")
    shoot(page, "month-without-prices")
    page.get_by_role("link", name="exchange").click()
    expect(cell(page, "2026-12-28").get_by_role("link")).to_have_count(1)
    page.locator(".picker summary").click()
    shoot(page, "picker")
    page.get_by_role("link", name="BIO ").click()
    expect(cell(page, "2026-12-18")).to_contain_text("BIOZ6")


def test_a_closure_reason_stays_text(page):
    page.goto("/?month=2031-03")
    expect(cell(page, "2031-03-12")).to_contain_text(MARKUP)
    shoot(page, "closure")
    page.get_by_role("link", name="Q2CH1").click()
    expect(page.locator(".steps")).to_contain_text(MARKUP)
    expect(page.locator("img")).to_have_count(0)


def test_the_keyboard_reaches_a_series_and_its_underlying(page):
    page.goto("/")
    for _ in range(9):  # past the skip link, the name, the picker, three views and two readings
        page.keyboard.press("Tab")
    expect(page.get_by_role("searchbox")).to_be_focused()
    page.keyboard.type("qn4z26 c25000\n")
    expect(page.locator(".timeline")).to_contain_text("Mon 28 Dec 2026, 15:00 CT")
    shoot(page, "series")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_contain_text("NQH7")


def test_the_ladder_draws_published_limits(page):
    page.goto("/futures/NQM25?date=2025-04-07")
    expect(page.locator(".ladder .price")).to_have_text(
        ["18756.75", "17539.00", "16321.25", "15277.50", "14059.50"]
    )
    expect(page.locator(".months tbody tr", has_text="NQM5").locator("td")).to_have_text(
        ["18756.75", "16321.25", "16321.25", "15277.50", "14059.50"]
    )
    expect(page.locator(".months p")).to_contain_text("NQU5")
    shoot(page, "future")


def test_the_ladder_shows_the_present_state_and_fits_a_phone(page, tmp_path):
    # Illustrative prices, for whichever trade date it is today.
    lead = almanac("status", "NQ", "--format", "csv").splitlines()[1].split(",")[0]
    days = [date.today() + timedelta(days) for days in range(-7, 2)]
    rows = [
        f"{day},{price}"
        for day in days
        for price in ("NDX,index_close,25000", f"{lead},reference,25200")
    ]
    (tmp_path / "prices.csv").write_text("\n".join(["date,symbol,kind,value", *rows]))
    almanac("import", tmp_path / "prices.csv")
    for scheme, width, name in [
        ("light", 1280, "month"),
        ("dark", 1280, "month-dark"),
        ("light", 375, "month-phone"),
    ]:
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 720})
        page.goto("/")
        expect(page.locator(".state")).to_be_visible()
        expect(page.locator(".ladder")).to_contain_text("25200.00")
        expect(page.locator(".ladder")).to_be_in_viewport(ratio=0.5)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        shoot(page, name)


@pytest.mark.parametrize("width", [1280, 375])
def test_the_table_and_its_download_have_what_the_command_line_lists(page, width):
    page.set_viewport_size({"width": width, "height": 720})
    page.goto("/?reading=exchange")
    page.get_by_role("link", name="Listed now").click()
    page.locator(".picker summary").click()
    expect(page.locator(".picker a")).to_have_count(15)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    shoot(page, f"picker-{width}")
    page.get_by_role("link", name="RTY ").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()

    rows = list(csv.DictReader(download.value.path().read_text().splitlines()))
    listed = [
        row["id"]
        for command in ("futures", "series")
        for row in csv.DictReader(
            almanac(command, "RTY", "--reading", "exchange", "--format", "csv").splitlines()
        )
    ]
    assert sorted(row["id"] for row in rows) == sorted(listed)
    expect(page.locator(".listed tbody tr")).to_have_count(len(listed))
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    shoot(page, f"listed-{width}")


def test_an_open_page_follows_the_server_and_says_when_it_is_lost(browser):
    page = browser.new_page(base_url=BASE)
    page.goto("/desk")
    almanac("price", "2025-04-04", "SPX", "index_close", "5074.08", "--reason", MARKUP)
    expect(page.locator(".writes tbody tr").first).to_contain_text(MARKUP, timeout=15_000)
    expect(page.locator(".desk")).to_contain_text("almanac import secdef.dat")
    expect(page.locator("#lost")).to_be_hidden()
    shoot(page, "desk")

    page.route("**/desk", lambda route: route.abort())
    almanac("price", "2025-04-03", "SPX", "index_close", "5396.52")
    expect(page.locator("#lost")).to_be_visible(timeout=15_000)
    page.unroute("**/desk")
    expect(page.locator("#lost")).to_be_hidden(timeout=15_000)
    page.close()


def test_a_past_halt_is_shaded_and_a_month_is_picked_with_scripts_off(browser):
    almanac("event", "NQ", "halt_level_1", "--at", "2025-04-07T09:00")
    page = browser.new_page(base_url=BASE, java_script_enabled=False)
    page.goto("/futures/NQM25?date=2025-04-07&reading=exchange")
    expect(page.locator(".chart .halted")).to_have_text("halted from 09:00")
    shoot(page, "chart")

    page.goto("/?product=ES")
    page.locator("input[type=month]").fill("2025-01")
    page.get_by_role("button", name="Go").click()
    expect(page.locator("h1")).to_contain_text("January 2025 E-mini S&P 500")
    page.close()
