// Takes the place of the theme's 1.5 MB icon script. The theme's style sheet draws the same icons
// from a font.
