"""Writes drawing items as SVG, for a browser. It uses no style attributes, which a strict page forbids."""

import base64
import io
import zlib
from collections.abc import Iterable, Sequence
from html import escape

from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT, WHITE, Group, Item, Outline, Picture, Ring, Text

PIXELS_PER_MM = 4  # a little larger than on paper, since a screen is coarser


def to_svg(items: Iterable[Item], box: tuple[float, float, float, float]) -> str:
    """A picture of the box: left, bottom, right, top."""
    left, bottom, right, top = box
    width, height = right - left, top - bottom
    view = " ".join(map(_figure, (left, -top, width, height)))
    size = {"width": width * PIXELS_PER_MM, "height": height * PIXELS_PER_MM}
    return _element("svg", to_elements(items), xmlns="http://www.w3.org/2000/svg", viewBox=view, **size)


def to_elements(items: Iterable[Item]) -> str:
    """The items alone, in millimetres with y downwards."""
    return "".join(map(_item, items))


def _item(item: Item) -> str:
    match item:
        case Outline():
            return _outline(item)
        case Text():
            return _text(item)
        case Picture():
            return _picture(item)
        case Group():
            return _group(item)


def _outline(outline: Outline) -> str:
    paint: dict[str, str | float | None] = {"fill": outline.fill or "none"}
    if outline.fill:
        paint |= {"fill_rule": "evenodd", "fill_opacity": outline.fill_opacity if outline.fill_opacity < 1 else None}
    if stroke := outline.stroke:
        paint |= {"stroke": stroke.color, "stroke_width": stroke.width, "stroke_linejoin": "round"}
        paint["stroke_linecap"] = "round" if stroke.rounded else None
        paint["stroke_dasharray"] = " ".join(map(_figure, stroke.dash)) or None
    return _element("path", "", d=_path(outline.rings, outline.closed), **paint)


def _path(rings: Sequence[Ring], closed: bool) -> str:
    lines = (" ".join(f"{_figure(x)} {_figure(-y)}" for x, y in ring) for ring in rings if len(ring) > 1)
    return "".join(f"M{line}{'Z' if closed else ''}" for line in lines)


def _text(text: Text) -> str:
    halo: dict[str, str | float] = {"stroke": WHITE, "stroke_width": 2 * text.halo, "stroke_linejoin": "round"}
    return _element(
        "text",
        escape(fonts.printable(text.text)),
        transform=_placing(text.x, text.y, text.angle),
        font_family="Fira Sans, Segoe UI, Arial, sans-serif",
        font_size=text.size * MM_PER_POINT,
        font_weight="600" if text.bold else None,
        font_style="italic" if text.italic else None,
        text_anchor=text.anchor,
        # Keeps the words inside their box in a browser that has another typeface.
        textLength=fonts.width(text.text, text.size, text.bold, text.italic),
        lengthAdjust="spacingAndGlyphs",
        fill=text.color,
        paint_order="stroke",
        **(halo if text.halo else {}),
    )


def _picture(picture: Picture) -> str:
    png = io.BytesIO()
    picture.image.save(png, "PNG")
    address = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
    size = {"y": -picture.height, "width": picture.width, "height": picture.height}
    return _element("image", "", href=address, preserveAspectRatio="none", **size)


def _group(group: Group) -> str:
    content = to_elements(group.items)
    if group.clip is not None:
        path = _path(group.clip, closed=True)
        name = f"clip-{zlib.crc32(path.encode()):x}"
        clip = _element("clipPath", _element("path", "", d=path, clip_rule="evenodd"), id=name)
        content = clip + _element("g", content, clip_path=f"url(#{name})")
    return _element("g", content, transform=f"{_placing(group.x, group.y, group.angle)} scale({group.scale:g})")


def _placing(x: float, y: float, angle: float) -> str:
    return f"translate({_figure(x)} {_figure(-y)})" + (f" rotate({_figure(-angle)})" if angle else "")


def _element(tag: str, content: str, /, **attributes: str | float | None) -> str:
    written = "".join(
        f' {name.replace("_", "-")}="{escape(value) if isinstance(value, str) else _figure(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{written}>{content}</{tag}>"


def _figure(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"
