package org.example.asra;

import java.util.List;
import org.asra.Loss;
import org.asra.spi.Arguments;
import org.asra.spi.LossPlugin;
import org.asra.spi.Parameter;

/** (exp(a r) − a r − 1) / a² for r = x − y. With a above 0, a fit too high costs exponentially, and one too low linearly. */
public final class Linex implements LossPlugin {
    /** For ServiceLoader. */
    public Linex() {}

    @Override
    public String name() {
        return "linex";
    }

    @Override
    public String description() {
        return "(exp(a r) - a r - 1) / a^2: exponential on one side of y, linear on the other";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.optional("a", 1));
    }

    @Override
    public Loss create(Arguments arguments) {
        return new Curve(name(), arguments.number("a", a -> a != 0 && Double.isFinite(a), "finite and not 0"));
    }

    private record Curve(String name, double a) implements Loss {
        @Override
        public double value(double x, double y) {
            double scaled = a * (x - y);
            return (Math.expm1(scaled) - scaled) / (a * a);
        }

        @Override
        public double derivative(double x, double y) {
            return Math.expm1(a * (x - y)) / a;
        }

        @Override
        public double inverse(double t, double y) {
            return a * t > -1 ? y + Math.log1p(a * t) / a : Double.NaN;
        }

        @Override
        public boolean isDifferentiable() {
            return true;
        }

        @Override
        public boolean isStrictlyConvex() {
            return true;
        }
    }
}
