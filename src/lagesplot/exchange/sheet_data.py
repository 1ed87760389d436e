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


def attachments_for(situation: Situation, object_ids: Iterable[str]) -> dict[str, bytes]:
    """What to attach to a PDF that shows these objects."""
    shown = set(object_ids)
    features = [own_feature(item, situation) for item in situation.objects if item.id in shown]
    for feature in features:
        feature["properties"] = {key: feature["properties"][key] for key in _CARRIED}
    return {ATTACHMENT: collection(features, situation.facts.name)} if features else {}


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
