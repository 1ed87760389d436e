"""What outlives an incident: places, basemaps, alarm boxes, pagers and settings."""
