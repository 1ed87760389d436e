"""The receiving desk: messages from alarm boxes, the units that they call for, and incidents opened from them."""
