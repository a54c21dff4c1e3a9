package org.asra.engine.internal.certificate;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.asra.Certificate;
import org.asra.Graph;
import org.asra.Prices;
import org.asra.Problem;

/** The certificate of one fit, and its duals. Each is worked out when first asked for. */
public final class Proof implements Certificate {
    private final Supplier<Optional<String>> failure;
    private final Supplier<Duals.Balance> balance;

    /**
     * What a fit needs beside it where there may be cycles.
     *
     * @param graph the edges that the prices and the duals number
     * @param duals multiplied by 2^exponent
     * @param direction 1 or −1 if the fit must also rise, or fall, between all comparable points; else 0
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Witness(Graph graph, double[] duals, int exponent, int direction) {}

    /** Takes a forest's fit by node, which must not change afterwards. */
    public Proof(Problem problem, Prices prices, double[] fit, Tasks tasks) {
        this(
                () -> QuickCheck.proves(problem, prices, fit, tasks),
                measured -> new Conditions(new Ranked(problem, fit, true), prices, measured));
    }

    /** Takes any fit by node, with its witness. Neither must change afterwards. */
    public Proof(Problem problem, Prices prices, double[] fit, Witness witness) {
        this(() -> false, measured -> new FlowConditions(new Ranked(problem, fit, false), prices, witness, measured));
    }

    private Proof(BooleanSupplier provenQuickly, Function<BitSet, Check> checks) {
        balance = Suppliers.memoize(() -> check(checks).balance());
        failure = Suppliers.memoize(() ->
                provenQuickly.getAsBoolean() ? Optional.empty() : check(checks).failure());
    }

    /** A block that does not balance is checked once more, with the rounding noise of its losses measured. */
    private static Check check(Function<BitSet, Check> checks) {
        Check plain = checks.apply(new BitSet());
        BitSet doubtful = plain.unbalancedBlocks();
        return doubtful.isEmpty() ? plain : checks.apply(doubtful);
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

    @Override
    public String toString() {
        return failure().map(cause -> "not certified: " + cause).orElse("certified optimal");
    }

    /** Returns an edge's dual. */
    public double dual(int edge) {
        return balance.get().duals()[edge];
    }
}
