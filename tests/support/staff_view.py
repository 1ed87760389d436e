"""What an officer does in the staff view."""

from playwright.sync_api import expect


def press(page, name, within="body"):
    page.locator(within).get_by_role("button", name=name, exact=True).first.click()


def open_tab(page, name):
    page.locator("nav").get_by_role("link", name=name).click()


def write_line(page, text):
    page.keyboard.press("F2")
    page.keyboard.insert_text(text)
    page.keyboard.press("Enter")


def lines(page):
    return page.locator(".lines li:not(.waiting, .refused)")


def spot(page, across=0, down=0):
    """A place on the screen, in pixels from the middle of the map."""
    box = page.locator(".canvas").bounding_box()
    return box["x"] + box["width"] / 2 + across, box["y"] + box["height"] / 2 + down


def drag(page, handle, across, down):
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + across, y + down, steps=3)
    page.mouse.up()


def fill_in(page, within, **values):
    for name, value in values.items():
        page.locator(f'{within} [name="{name}"]').fill(value)


def expect_lines(page, count):
    expect(lines(page)).to_have_count(count)
