"""The objects of a printed map, as GeoJSON attached to its PDF, so that the receiver can import the sheet itself."""

import io
import logging
from collections.abc import Iterable

from lagesplot.errors import InputError
from lagesplot.exchange.gis.own import collection, own_feature
from lagesplot.i18n import _
from lagesplot.incident.situation import Situation

ATTACHMENT = "lagesplot.geojson"
# Not the text as typed, nor the time of plotting: the sheet shows neither, and the text may name what is left off it.
_CARRIED = ("uid", "symbol", "label", "attributes", "scenario", "fact_no", "shape", "as_of")


def embed(pdf: bytes, situation: Situation, object_ids: Iterable[str]) -> bytes:
    """The PDF with these objects attached. They are added at its end, so all that it held stays byte for byte."""
    shown = set(object_ids)
    features = [own_feature(item, situation) for item in situation.objects if item.id in shown]
    if not features:
        return pdf
    from pypdf import PdfWriter

    for feature in features:
        feature["properties"] = {key: feature["properties"][key] for key in _CARRIED}
    writer = PdfWriter(io.BytesIO(pdf), incremental=True)
    writer.add_attachment(ATTACHMENT, collection(features, situation.facts.name))
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def extract(pdf: bytes, name: str) -> bytes:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        attachments = PdfReader(io.BytesIO(pdf)).attachments
        found = attachments[ATTACHMENT] if ATTACHMENT in list(attachments) else []
    except Exception as error:  # pypdf meets a damaged file with errors of every kind
        raise InputError(_("{name} is cut off, damaged or locked. Ask for it again.").format(name=name)) from error
    if not found:
        message = _(
            "{name} carries no map objects. Only a map that lagesplot wrote as PDF does, "
            "and not once it has been scanned, faxed or printed to a new PDF."
        )
        raise InputError(message.format(name=name))
    return found[0]
