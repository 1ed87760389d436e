"""Sending issued sheets by e-mail, and by fax through a gateway."""
