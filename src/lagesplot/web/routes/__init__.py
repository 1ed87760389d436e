"""The JSON routes. Each reads the request, calls one operation and shows the result."""
