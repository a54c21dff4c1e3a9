package org.asra.losses;

/** Guards the sign of a derivative. */
final class Slopes {
    private Slopes() {}

    /** Returns the slope, or the least double of r's sign if it underflowed: a zero would make x seem as good as y. */
    static double keepingSign(double slope, double r) {
        // This is slope == 0, in a form that compiles to one jump and not two.
        return Math.abs(slope) < Double.MIN_VALUE ? Math.signum(r) * Double.MIN_VALUE : slope;
    }
}
