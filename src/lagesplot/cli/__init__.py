"""The command line. It reads the request, calls one operation and shows the result."""
