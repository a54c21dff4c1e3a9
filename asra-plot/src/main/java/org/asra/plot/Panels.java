package org.asra.plot;

/** The panels of one picture, all of one kind and size, under one key. */
interface Panels {
    int width();

    int height();

    void drawKey(Canvas canvas, Box strip);

    /** Draws a panel, and returns the area over which its title belongs. */
    Box draw(Canvas canvas, int index, Box cell);
}
