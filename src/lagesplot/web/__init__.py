"""The staff view in a browser. It reads the request, calls one operation and shows the result."""
