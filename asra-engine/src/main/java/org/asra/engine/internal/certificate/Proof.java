package org.asra.engine.internal.certificate;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.asra.Certificate;
import org.asra.Prices;
import org.asra.Problem;

/** The certificate of one fit, and its duals. Each is worked out when first asked for. */
public final class Proof implements Certificate {
    private final Supplier<Optional<String>> failure;
    private final Supplier<double[]> duals;
    private final Supplier<Double> residual;

    /** Takes a fit by node, which must not change afterwards. */
    public Proof(Problem problem, Prices prices, double[] fit) {
        Supplier<Conditions> conditions = () -> new Conditions(new Ranked(problem, fit), prices);
        failure = Suppliers.memoize(() -> conditions.get().check());
        duals = Suppliers.memoize(() -> new Duals(conditions.get()).byEdge());
        residual = Suppliers.memoize(() -> new Duals(conditions.get()).residual());
    }

    @Override
    public boolean holds() {
        return failure.get().isEmpty();
    }

    @Override
    public double residual() {
        return residual.get();
    }

    @Override
    public Optional<String> failure() {
        return failure.get();
    }

    /** Returns an edge's dual. */
    public double dual(int edge) {
        return duals.get()[edge];
    }
}
