"""The sheets and map overlays of the station's registers."""
