package org.asra.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Chooses round values at which to label an axis. */
final class Ticks {
    record Tick(double value, String label) {}

    private record DateStep(ChronoUnit unit, String pattern, List<Integer> counts) {}

    private static final List<DateStep> DATE_STEPS = List.of(
            new DateStep(ChronoUnit.MILLIS, "HH:mm:ss.SSS", List.of(1, 2, 5, 10, 20, 50, 100, 200, 500)),
            new DateStep(ChronoUnit.SECONDS, "HH:mm:ss", List.of(1, 2, 5, 10, 15, 30)),
            new DateStep(ChronoUnit.MINUTES, "HH:mm", List.of(1, 2, 5, 10, 15, 30)),
            new DateStep(ChronoUnit.HOURS, "MM-dd HH:mm", List.of(1, 2, 3, 6, 12)),
            new DateStep(ChronoUnit.DAYS, "uuuu-MM-dd", List.of(1, 2, 7, 14)),
            new DateStep(ChronoUnit.MONTHS, "uuuu-MM", List.of(1, 2, 3, 6)),
            new DateStep(ChronoUnit.YEARS, "uuuu", List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000)));
    /** About 30,000 years: well within what a LocalDateTime holds. */
    private static final double MOST_MILLIS = 1e15;

    static final double MILLIS_A_DAY = 86_400_000;

    private Ticks() {}

    /** Returns at most {@code most + 1} multiples of 1, 2 or 5 times a power of ten. Decimals keep them exact. */
    static List<Tick> numbers(Span span, int most, boolean wholeOnly) {
        BigDecimal low = new BigDecimal(span.low());
        BigDecimal high = new BigDecimal(span.high());
        BigDecimal width = high.subtract(low);
        int exponent = width.precision() - width.scale() - 3;
        BigDecimal step;
        for (int index = 0; true; index++) {
            step = BigDecimal.valueOf(List.of(1, 2, 5).get(index % 3), -(exponent + index / 3));
            if (step.multiply(BigDecimal.valueOf(most)).compareTo(width) >= 0 && !(wholeOnly && step.scale() > 0)) {
                break;
            }
        }
        BigDecimal first = low.divide(step, 0, RoundingMode.CEILING).multiply(step);
        boolean plain = Lettering.isPlain(step)
                || (step.scale() > 0 && Lettering.isPlain(first.abs().add(step)));
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value = first; value.compareTo(high) <= 0; value = value.add(step)) {
            ticks.add(new Tick(value.doubleValue(), Lettering.number(value, plain)));
        }
        return ticks;
    }

    /** Returns powers of ten, with 2 and 5 times them if there is room, for a span of logarithms to base 10. */
    static List<Tick> logarithms(Span span, int most) {
        double decades = span.high() - span.low();
        int stride = (int) Math.ceil(decades / most);
        List<Integer> digits = 3 * decades <= most ? List.of(1, 2, 5) : List.of(1);
        List<Tick> ticks = new ArrayList<>();
        for (int power = Math.floorDiv((int) Math.floor(span.low()), stride) * stride;
                power <= span.high();
                power += stride) {
            for (int digit : digits) {
                double place = power + Math.log10(digit);
                BigDecimal value = BigDecimal.valueOf(digit, -power);
                if (place >= span.low() && place <= span.high()) {
                    ticks.add(new Tick(place, Lettering.number(value, Lettering.isPlain(value))));
                }
            }
        }
        return ticks;
    }

    /** Returns whole years, months, days or parts of a day, for a span of days since 1970. */
    static List<Tick> dates(Span span, int most) {
        if (Math.max(-span.low(), span.high()) * MILLIS_A_DAY < MOST_MILLIS) {
            for (DateStep step : DATE_STEPS) {
                for (int count : step.counts()) {
                    double length = (double) step.unit().getDuration().toMillis() * count;
                    if (length * most >= (span.high() - span.low()) * MILLIS_A_DAY) {
                        return dates(span, step, count);
                    }
                }
            }
        }
        return numbers(span, most, false);
    }

    private static List<Tick> dates(Span span, DateStep step, int count) {
        LocalDateTime epoch = LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC);
        // Years count from the year 0, so that centuries are round.
        LocalDateTime origin = step.unit() == ChronoUnit.YEARS ? epoch.withYear(0) : epoch;
        LocalDateTime start = epoch.plus((long) Math.floor(span.low() * MILLIS_A_DAY), ChronoUnit.MILLIS);
        DateTimeFormatter format = DateTimeFormatter.ofPattern(step.pattern(), Locale.ROOT);
        List<Tick> ticks = new ArrayList<>();
        for (long index = Math.floorDiv(step.unit().between(origin, start), count) - 1; true; index++) {
            LocalDateTime time = origin.plus(index * count, step.unit());
            double value = ChronoUnit.MILLIS.between(epoch, time) / MILLIS_A_DAY;
            if (value > span.high()) {
                return ticks;
            }
            if (value >= span.low()) {
                ticks.add(new Tick(value, format.format(time)));
            }
        }
    }
}
