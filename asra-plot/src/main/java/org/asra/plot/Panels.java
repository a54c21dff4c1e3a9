package org.asra.plot;

/** The panels of one picture, all of one kind and height, under one key. */
interface Panels {
    int width();

    int height();

    /** Returns whether a panel has so little to show that it takes half the width. */
    default boolean isNarrow(int index) {
        return false;
    }

    void drawKey(Canvas canvas, Box strip);

    /** Draws a panel, and returns the area over which its title belongs. */
    Box draw(Canvas canvas, int index, Box cell);
}
