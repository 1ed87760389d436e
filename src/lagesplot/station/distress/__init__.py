"""Ships in distress: their messages and their alarm signal."""
