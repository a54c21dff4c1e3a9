package org.asra.analysis.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.asra.analysis.dataset.Dataset;
import org.asra.analysis.dataset.Group;
import org.asra.analysis.fit.Fit;
import org.asra.analysis.fit.LambdaTable;
import org.asra.tables.io.Text;
import org.asra.tables.numbers.Decimals;

/** Puts a result into a few lines for a person. */
public final class Summary {
    private static final MathContext DIGITS = new MathContext(10);
    private static final int MOST_CHOICES = 12;

    private Summary() {}

    /** Returns a line or two on the nodes, blocks, objective, solver and certificate, and on what the order chose. */
    public static String of(Fit fit) {
        Dataset dataset = fit.dataset();
        List<Group> groups = dataset.groups();
        boolean grouped = dataset.groupColumn().isPresent();
        List<String> lines = new ArrayList<>();
        lines.add(Text.count(groups.stream().mapToLong(Group::size).sum(), "node")
                + (grouped ? " in " + Text.count(groups.size(), "group") : "")
                + ", " + Text.count(fit.blockCount(), "block")
                + ", objective " + rounded(fit.objective())
                + ", solver " + fit.solver()
                + (fit.isCertified() ? ", certified optimal" : ", NOT certified"));
        dataset.describeRoles().ifPresent(roles -> lines.add("columns: " + roles));
        List<String> choices = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            String choice = fit.choice(group);
            if (!choice.isEmpty()) {
                choices.add("chosen"
                        + (grouped ? " for " + Text.quote(groups.get(group).name()) : "") + ": " + choice);
            }
        }
        lines.addAll(choices.subList(0, Math.min(MOST_CHOICES, choices.size())));
        if (choices.size() > MOST_CHOICES) {
            lines.add("and " + (choices.size() - MOST_CHOICES) + " more, which the JSON lists");
        }
        return Text.printable(String.join("\n", lines));
    }

    /** Returns a line for each group on the lambda that cross-validation picks. */
    public static String of(LambdaTable table) {
        boolean grouped = table.groupColumn().isPresent();
        List<String> lines = new ArrayList<>();
        table.paths()
                .forEach((group, path) -> lines.add((grouped ? "group " + Text.quote(group) + ": " : "")
                        + Text.count(path.points().size(), "lambda") + "; the least cv_loss is at lambda "
                        + Decimals.text(path.best().lambda()) + ", with "
                        + Text.count(path.best().blocks(), "block")));
        return String.join("\n", lines);
    }

    private static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return "too large to print";
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return rounded.scale() < 0 && rounded.precision() - rounded.scale() <= DIGITS.getPrecision()
                ? rounded.toPlainString()
                : rounded.toString();
    }
}
