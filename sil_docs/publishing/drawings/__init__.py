"""SVG drawings. They take the colour of the text around them, so one drawing serves light, dark and print."""
