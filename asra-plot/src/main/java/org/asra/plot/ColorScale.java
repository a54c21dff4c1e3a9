package org.asra.plot;

import java.util.Arrays;
import java.util.List;
import org.asra.plot.Ticks.Tick;

/** Lays fits along the colour ramp: by their logarithms, if they are sizes of which most would look alike otherwise. */
record ColorScale(Span span, boolean logarithmic) {
    /** Fits are skewed if half of them lie within this share of their range. */
    private static final double SKEWED = 0.15;

    static ColorScale of(double[] fits) {
        double low = Arrays.stream(fits).min().orElseThrow();
        Span plain = new Span(low, Arrays.stream(fits).max().orElseThrow());
        double leastPositive = Arrays.stream(fits).filter(fit -> fit > 0).min().orElse(0);
        long crowded =
                Arrays.stream(fits).filter(fit -> plain.share(fit) < SKEWED).count();
        return low >= 0 && plain.high() > 10 * leastPositive && 2 * crowded > fits.length
                ? new ColorScale(new Span(Math.log10(leastPositive), Math.log10(plain.high())), true)
                : new ColorScale(plain, false);
    }

    /** Returns where a fit lies along the ramp, from 0 to 1. */
    double share(double fit) {
        return Math.max(0, span.share(logarithmic ? Math.log10(fit) : fit));
    }

    boolean isOneValue() {
        return !(span.low() < span.high());
    }

    /** Returns ticks whose values lie in the {@link #span}. */
    List<Tick> ticks() {
        if (isOneValue()) {
            return List.of(new Tick(span.low(), Lettering.number(span.low(), 6)));
        }
        return logarithmic ? Ticks.logarithms(span, 7) : Ticks.numbers(span, 6, false);
    }
}
