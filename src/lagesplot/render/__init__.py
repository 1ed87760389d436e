"""Maps and forms, composed in paper millimetres and written as PDF, picture, fax or HTML."""
