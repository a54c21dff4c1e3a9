package org.asra.groovy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import groovy.lang.Binding;
import java.util.concurrent.CancellationException;
import org.asra.groovy.internal.script.DefiningScript;
import org.asra.groovy.internal.script.ScriptRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptRunnerTest {
    private final ScriptRunner runner = ScriptRunner.interactive(DefiningScript.class, new Binding());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            def x = 300.0; (x**2) * (x**2)              | 8.1E9
            [1/3, 0.1 + 0.2, 1/0, 2**-1, 2**10]         | [0.3333333333333333, 0.30000000000000004, Infinity, 0.5, 1024.0]
            [Math.max(0, 0.1), max(1, 2), 7.intdiv(2)]  | [0.1, 2, 3]
            def z = -(0.0 * 1); [z < 0, z == 0, 0/0 > 1] | [false, true, false]
            def a = [1, 3]; a[0] /= 4; a[1] **= 2; a    | [0.25, 9.0]
            [6 ^ 3, "a" < "b", [1] == [1.0], null == 1] | [5, true, true, false]
            [asinh(-1e300), asinh(1e-300), acosh(1)]    | [-691.4686750787736, 1.0E-300, 0.0]
            @groovy.transform.CompileStatic double f(double x) { x**2 / 8 }; f(2) | 0.5
            @groovy.transform.CompileStatic def f(double[] a) { int n = 0; a[n++] **= 2; [a[0], n] }; f([3] as double[]) | [9.0, 1]
            """)
    void arithmeticIsThatOfDoubles(String script, String value) {
        assertThat(run(script)).hasToString(value);
    }

    @Test
    void namesLastFromOneScriptToTheNext() {
        run("def a = 1; double b = 2; def (c, d) = [3, 4]");
        run("import java.time.Duration");
        run("def twice(x) { 2 * x }");
        run("record Pair(int left) {}");
        assertThatThrownBy(() -> run("import no.such.Thing")).hasMessageContaining("no.such.Thing");

        assertThat(run("[a, b, twice(c + d), Duration.ZERO, new Pair(1).left()]"))
                .hasToString("[1, 2.0, 14, PT0S, 1]");
    }

    @Test
    void aUsersOwnNameWinsOverAFunction() {
        run("def sign = { 'mine' }; E = 5");
        run("def log(text) { text }");

        assertThat(run("[sign(1), E, log(1), exp(0)]")).hasToString("[mine, 5, 1, 1.0]");
    }

    @Test
    void aUsersOwnClassWinsOverAConstant() {
        run("enum E { A, B }");

        assertThat(run("[E.B, PI > 3]")).hasToString("[B, true]");
    }

    @Test
    void aFailedAssertShowsNoStandIn() {
        assertThatThrownBy(() -> run("assert 1.25.round(1) in 2.5..3"))
                .hasMessageContainingAll("1.3", "false")
                .hasMessageNotContaining("Decimal");
    }

    @Test
    void linesCountFromWhereTheTextStarts() {
        assertThatThrownBy(() -> runner.run("def a = 1\nassert a == 2", "input", 10, plugin -> {}))
                .hasMessage("input, line 11: this assertion failed:\nassert a == 2\n       | |\n       1 false");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while (true) { try { stop() } catch (e) {} }",
                "for (;;) stop()",
                "do { stop() } while (true)",
                "Integer.MAX_VALUE.times { stop() }"
            })
    void anInterruptEndsALoop(String loop) {
        try {
            assertThatThrownBy(() -> run("def stop() { Thread.currentThread().interrupt() }\n" + loop))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    private Object run(String script) {
        return runner.run(script, "input", 1, plugin -> {});
    }
}
