"""What every painter is made from: the canvas, themes, text, symbols and labels."""
