package org.asra.engine.internal.certificate;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.asra.Certificate;
import org.asra.Prices;
import org.asra.Problem;

/**
 * The certificate of one fit, and its duals. Each is worked out when first asked for, except where a loss declares no
 * derivative in pieces: that may be a script's, which reads variables that change, so it is read once for all.
 */
public final class Proof implements Certificate {
    private final Supplier<Optional<String>> failure;
    private final Supplier<Duals.Balance> balance;

    /** Takes a fit by node, which must not change afterwards. */
    public Proof(Problem problem, Prices prices, double[] fit) {
        Supplier<Conditions> conditions = () -> check(new Ranked(problem, fit), prices);
        balance = Suppliers.memoize(() -> new Duals(conditions.get()).balance());
        failure = Suppliers.memoize(() -> problem.losses().stream()
                        .allMatch(loss -> loss.piecewiseLinearDerivative().isPresent())
                ? conditions.get().failure()
                : balance.get().failure());
    }

    /** A block that does not balance is checked once more, with the rounding noise of its losses measured. */
    private static Conditions check(Ranked nodes, Prices prices) {
        Conditions plain = new Conditions(nodes, prices, new BitSet());
        BitSet doubtful = plain.unbalancedBlocks();
        return doubtful.isEmpty() ? plain : new Conditions(nodes, prices, doubtful);
    }

    @Override
    public boolean holds() {
        return failure.get().isEmpty();
    }

    @Override
    public double residual() {
        return balance.get().residual();
    }

    @Override
    public Optional<String> failure() {
        return failure.get();
    }

    /** Returns an edge's dual. */
    public double dual(int edge) {
        return balance.get().duals()[edge];
    }
}
