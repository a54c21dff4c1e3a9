package org.asra.groovy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.asra.Loss;
import org.asra.spi.Arguments;
import org.asra.spi.Plugin;
import org.junit.jupiter.api.Test;

/** Each formula is defined twice, once behind a loop that keeps it dynamic, and the two must agree. */
class CompiledFormulasTest {
    private static final String HELPERS = """
            def third = 1/3
            def two = 2
            def cube = { it**3 }
            double softplus(double r) { r > 30 ? r : log1p(exp(r)) }
            def twice(r) { return 2 * r }
            def factorial(n) { n < 1 ? 1.0 : n * factorial(n - 1) }
            def shifted(r, by = 1/3) { r + by }
            def scaled = { r, by = 1/3 -> r * by }
            def changing = 1.0
            changing = 2.0
            """;
    private static final double[] POINTS = {0, -0.0, 1, -1, 0.1, 2.5, -7, 300, 1e200, Double.NaN};

    @Test
    void arithmeticIsCompiled() {
        assertAgree(
                "compiled",
                List.of(
                        "1/3 * ((x - y)**2) * ((x - y)**2) + (x - y)**2",
                        "x**1 + x**5 - y**6 + x**7 / y**8 + x**9 + x**-2 + abs(x)**1.5 + x**k + Math.pow(y, 3)",
                        "Math.max(0, 0.1) + min(x, y) + max(x, 0) + Math.PI + E + (x - y).abs() + x % 2",
                        "def r = x - y; if (abs(r) <= k) return r*r/2; k * (abs(r) - k/2)",
                        "def s; if (x < y) { s = -1 } else if (x == y) { s = 0 } else { s = 1 }; s * 2 * x",
                        "double r = x; r -= y; r *= 2; r /= 3; r **= 2; r += 1; r",
                        "def up = x >= 0 && !(y > 1) || x != y; up ? 1 : 2",
                        "x < 0 ? inf : x <= y ? Double.NEGATIVE_INFINITY : +x as double",
                        "third * two * 2 * cube(x) + 1 + softplus(twice(y))",
                        "if (x > 0) { def k2 = 1; x += k2 }\n -x",
                        "copySign(16777217, -1) + copySign(x, y) + signum(2) / 3 + (-signum(0) < 0 ? 1 : 2)",
                        "shifted(x, 2) + scaled(y, 3)",
                        "asinh(x) + acosh(1 + y*y) + atanh(0.5) + sign(x) + log2(8)"));
    }

    @Test
    void anythingElseIsCalledDynamically() {
        assertAgree(
                "dynamic",
                List.of(
                        "[x, y].sum()",
                        "factorial(4) * x",
                        "changing * x",
                        "100000 * 100000 * x",
                        "int n = 2.5; n * x",
                        "x ?: y",
                        "scaled(x) + shifted(y)",
                        "x.round(1) + y.mod(0.3) + (x <=> y) + (x in [0.0] ? 1 : 0)",
                        "((x > 0) ^ (y > 0)) ? 1 : 0",
                        "(1..3).collect { k * x**it }.sum()"));
    }

    @Test
    void randomFormulasAgree() {
        Random random = new Random(4);
        assertAgree(
                "compiled",
                IntStream.range(0, 25).mapToObj(i -> formula(random, 3)).toList());
    }

    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return List.of("x", "y", "k", "2", "3", "0.5", "x", "y").get(random.nextInt(8));
        }
        String a = formula(random, depth - 1);
        String b = formula(random, depth - 1);
        return switch (random.nextInt(5)) {
            case 0 -> List.of("max", "min", "hypot").get(random.nextInt(3)) + "(" + a + ", " + b + ")";
            case 1 -> "(" + a + List.of("<", "<=", ">", ">=", "==", "!=").get(random.nextInt(6)) + b + " ? x : 1)";
            default -> "(" + a + List.of(" + ", " - ", " * ", " / ", "**").get(random.nextInt(5)) + b + ")";
        };
    }

    private static void assertAgree(String speed, List<String> formulas) {
        String script = formulas.stream()
                .map(formula -> define(formula) + define("while (false) {}\n" + formula))
                .collect(Collectors.joining());
        List<Plugin<?>> plugins = GroovyLosses.plugins(HELPERS + script);
        for (int i = 0; i < formulas.size(); i++) {
            assertThat(plugins.get(2 * i).description()).as(formulas.get(i)).contains("(" + speed);
            assertThat(plugins.get(2 * i + 1).description()).contains("dynamic: a loop in script, line");
            Loss first = create(plugins.get(2 * i));
            Loss dynamic = create(plugins.get(2 * i + 1));
            for (double x : POINTS) {
                for (double y : POINTS) {
                    // Adding zero hides the sign of a zero, which a whole number does not have.
                    assertThat(Double.toString(first.value(x, y) + 0.0))
                            .as("%s at %s, %s", formulas.get(i), x, y)
                            .isEqualTo(Double.toString(dynamic.value(x, y) + 0.0));
                }
            }
        }
    }

    private static String define(String formula) {
        return "defineLoss('f', k: 1) { def f = { x, y -> " + formula + " }; value f; derivative f }\n";
    }

    private static Loss create(Plugin<?> plugin) {
        return (Loss) plugin.create(Arguments.of(plugin.parameters(), Map.of("k", "3")));
    }
}
