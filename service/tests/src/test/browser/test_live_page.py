"""Open pages through a trading day, each against a sandbox of its own."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[5]
# The page follows within two seconds. A test allows for a busy machine.
expect.set_options(timeout=20_000)


class Sandbox:
    """Monday at 09:05, with NQH7's floors at 23450, 21950 and 20200."""

    def __init__(self):
        settings = {"ALMANAC_GRPC_PORT": "0", "ALMANAC_HTTP_PORT": "0"}
        self.process = subprocess.Popen(
            ["almanac-server", "sandbox", "--now", "2026-12-21T09:05"],
            env={"PATH": os.environ["PATH"], "ALMANAC_READING": "exchange", **settings},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        ready = next(line for line in self.process.stdout if "is listening" in line)
        self.target = re.search("gRPC on ([^,]*)", ready)[1]
        self.page = re.search("web page on ([^,]*)", ready)[1]

    def run(self, *arguments):
        environment = {"PATH": os.environ["PATH"], "ALMANAC_TARGET": self.target}
        subprocess.run(["almanac", *map(str, arguments)], env=environment, check=True)

    def stop(self):
        self.process.terminate()
        self.process.communicate()


@pytest.fixture
def sandbox():
    sandbox = Sandbox()
    try:
        sandbox.run("import", ROOT / "docs/samples/secdef.dat", "--whole")
        sandbox.run("price", "2026-12-18", "NDX", "index_close", "25000")
        yield sandbox
    finally:
        if sandbox.process.poll() is None:
            sandbox.stop()


@pytest.fixture
def page(sandbox):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium")
        )
        yield browser.new_page(base_url=sandbox.page, viewport={"width": 1280, "height": 720})


def shoot(page, name):
    """At a desk's width and a phone's, in both schemes. Nothing may overflow."""
    for width in (375, 1280):
        for scheme in ("dark", "light"):
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size({"width": width, "height": 720})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
            path = ROOT / f"service/tests/target/screenshots/{name}-{width}-{scheme}.png"
            page.screenshot(path=path, full_page=True)


def test_an_open_page_goes_through_a_halt_and_loses_its_server(sandbox, page):
    page.goto("/")
    expect(page.locator("#ladder .state")).to_have_text("open")
    expect(page.locator("#ladder dl")).to_contain_text("23450.00")

    sandbox.run("event", "NQ", "halt_level_1")
    expect(page.locator("#ladder .state")).to_have_text("halted")
    shoot(page, "halted")

    sandbox.run("advance", "2026-12-21T09:30")
    expect(page.locator("#ladder .state")).to_have_text("open")
    expect(page.locator("#ladder dl")).to_contain_text("21950.00")
    expect(page.locator(".chart .halted")).to_have_count(1)
    expect(page.locator(".chart .price")).to_have_text(
        ["23450.00", "26950.00", "21950.00", "20200.00"]
    )
    shoot(page, "reopened")

    sandbox.stop()
    expect(page.locator("#lost")).to_be_visible()
    shoot(page, "lost")


def test_after_the_close_the_limits_in_force_and_their_warnings_are_shown(sandbox, page):
    sandbox.run("advance", "2026-12-21T15:05")
    page.goto("/")
    expect(page.locator("#ladder")).to_contain_text("These prices are not recorded")
    expect(page.locator("#ladder .in-force")).to_have_count(0)
    shoot(page, "late-without-prices")

    sandbox.run("price", "2026-12-21", "NDX", "index_close", "25100")
    sandbox.run("price", "2026-12-21", "NQH7", "reference", "25300")
    # 7% of 25100 is 1757.
    expect(page.locator("#ladder dl")).to_contain_text("23543.00 to 27057.00")
    shoot(page, "late")

    sandbox.run("price", "2026-12-21", "NQH7", "reference", "2530")
    expect(page.locator("#ladder")).to_contain_text("PRICE_JUMP")
    expect(page.locator("#ladder dl")).to_contain_text("No price passes")
    page.goto("/desk")
    expect(page.locator(".desk .problem").first).to_be_visible()
    shoot(page, "desk")


def test_options_spreads_and_ids_are_found_and_show_a_halt(sandbox, page):
    for text, verdict in [
        ("Q4AZ6 C99990", "Q4AZ6 C99990 A market order would be rejected"),
        ("NQH7-NQM7", "NQH7-NQM7 A market order would be"),
        ("id:203", "Q4AZ6 C25000 A market order would be accepted"),
    ]:
        page.goto("/")
        page.get_by_role("searchbox").fill(text)
        page.keyboard.press("Enter")
        expect(page.locator(".order")).to_contain_text(verdict)
    expect(page.locator(".strikes a")).to_have_text(["24900", "25000", "25100"])

    sandbox.run("event", "NQ", "halt_level_1")
    expect(page.locator("#present .state")).to_have_text("halted")
    shoot(page, "option")
    page.goto("/listed")
    expect(page.locator("tr", has_text="Q4AZ6").locator(".state")).to_have_text("halted")


def test_the_place_is_kept_and_every_message_is_for_a_reader(page):
    page.set_viewport_size({"width": 375, "height": 720})
    page.goto("/?product=ES&month=2025-01")
    page.get_by_role("link", name="Next").click()
    expect(page.locator("h1")).to_be_in_viewport()
    page.get_by_role("searchbox").fill("no such thing")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Back to the calendar").click()
    expect(page.locator("h1")).to_contain_text("February 2025 E-mini S&P 500")

    page.goto("/futures/NQH2015?date=2015-01-05")
    page.get_by_role("button", name="Show").click()
    expect(page).to_have_url(re.compile("NQH2015"))
    expect(page.locator(".problem code").first).to_contain_text("almanac")
    assert not re.search("`|yaml, line", page.locator("main").inner_text())

    page.goto("/futures/NQH2027")
    months = page.locator(".months")
    assert months.evaluate("table => table.scrollWidth <= table.clientWidth")
    expect(months.locator("td").last).to_have_css("font-size", "12px")

    assert page.goto("/calender").status == 404
    expect(page.get_by_role("link", name="Back to the calendar")).to_be_visible()
    assert "The future NQH7 expires" in page.request.get("/calendar.ics").text()
