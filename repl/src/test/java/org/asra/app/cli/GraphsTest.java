package org.asra.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on graphs with cycles, and on several x. */
class GraphsTest {
    /** The second and third rows are not comparable, and no two rows are neighbours on a lattice. */
    private static final String SCATTER = "a,b,y\n1,1,4\n2,3,2\n3,2,9\n4,4,7\n";

    private static final String SQUARE = "a,b,y\n1,1,8\n1,2,0\n2,1,0\n2,2,0\n";

    @TempDir
    Path folder;

    @Test
    void aNodeMayHaveTwoParents() throws IOException {
        Run run = Run.solve("id,y\na,4\nb,2\nc,9\nd,7\n", "--edges", edges("a,b\na,c\nb,d\nc,d\n"));
        assertThat(run.fit()).containsExactly(3, 3, 8, 8);
        List<String> duals = run.column("dual");
        assertThat(Double.parseDouble(duals.get(1))).isCloseTo(-1, within(1e-12));
        assertThat(duals).containsExactly("", duals.get(1), "0.0", "");
        assertThat(run.err()).doesNotContain("note");
    }

    @Test
    void pairsThatAreListedTwicePayTwiceAndAreNoted() throws IOException {
        String table = "id,y\na,0\nb,10\n";
        Run bothWays = Run.solve(table, "--edges", edges("a,b\nb,a\n"), "--order", "total-variation(1)");
        assertThat(bothWays.fit()).containsExactly(2, 8);
        assertThat(bothWays.err()).contains("1 pair is listed both ways, such as 'a' and 'b'");
        Run repeated = Run.solve(table, "--edges", edges("a,b\na,b\na,b\n"), "--order", "total-variation(1)");
        assertThat(repeated.fit()).containsExactly(3, 7);
        assertThat(repeated.err()).contains("1 pair is listed more than once").doesNotContain("both ways");
        assertThat(Run.solve(table, "--edges", edges("a,b\nb,a\n")).fit()).containsExactly(5, 5);
    }

    @Test
    void severalXOrderOnlyComparableRows() {
        Run run = Run.solve(SCATTER, "--x", "a", "--x", "b");
        assertThat(run.fit()).containsExactly(3, 3, 8, 8);
        assertThat(run.column("dual")).containsOnly("");
        assertThat(run.err()).contains("columns: y, x = a, x = b");
        assertThat(Run.solve(SCATTER, "--x", "a", "--x", "b", "--format", "json")
                        .out())
                .contains(
                        "{\"from\": \"1\", \"to\": \"2\", \"dual\": -", "{\"from\": \"3\", \"to\": \"4\", \"dual\": -");
    }

    @Test
    void fallingReversesOneX() {
        Run run = Run.solve("a,b,y\n1,1,1\n2,1,5\n1,2,7\n", "--x", "a", "--x", "b", "--falling", "1");
        assertThat(run.fit()).containsExactly(3, 3, 7);
        assertThat(run.err()).contains("falling x = a, x = b");
        assertThat(Run.solve("a,y\n1,9\n2,1\n3,5\n", "--x", "a", "--falling", "a")
                        .fit())
                .containsExactly(9, 3, 3);
    }

    @Test
    void finitePricesJoinALattice() {
        assertThat(Run.solve(SQUARE, "--x", "a", "--x", "b", "--order", "total-variation(1.5)")
                        .fit())
                .containsExactly(5, 1, 1, 1);
        Run.solve(SCATTER, "--x", "a", "--x", "b", "--order", "total-variation(1)")
                .fails(2, "no neighbour");
    }

    @Test
    void eachXIsOfItsOwnKindInEachGroup() {
        String table = """
                site,day,grade,dose,y
                p,2024-02-01,high,1,2
                p,2024-01-31,low,1,4
                q,2024-01-31,high,1,1
                p,2024-02-02,high,1,
                q,2024-02-01,low,1,0
                q,2024-02-01,,1,0
                """;
        Run run = Run.solve(
                table,
                "--x",
                "day",
                "--x",
                "grade",
                "--x",
                "dose",
                "--levels",
                "low,high",
                "--group",
                "site",
                "--skip-unusable");
        assertThat(run.column("fit")).containsExactly("3.0", "3.0", "1.0", "3.0", "0.0", "");
    }

    @Test
    void whatMakesNoSenseIsRefused() {
        Run.solve(SCATTER, "--x", "a", "--x", "1").fails(2, "'a' twice");
        Run.solve(SCATTER, "--x", "a", "--falling", "b").fails(2, "--falling", "'b'");
        Run.solve(SCATTER, "--x", "a", "--falling", "a", "--order", "unimodal").fails(2, "with one x");
        Run.solve(SCATTER, "--x", "a", "--x", "b", "--levels", "low,high").fails(2, "--levels");
        Run.solve(SCATTER, "--x", "a", "--x", "b", "--order", "unimodal").fails(2, "a chain or a tree");
        Run.solve("a,b,y\n1,1,4\n2,,2\n", "--x", "a", "--x", "b").fails(2, "line 3, column 'b'", "missing");
        Run.solve("a,b,y,mu\n1,1,4,\n2,1,2,1\n", "--x", "a", "--x", "b").fails(2, "cannot have a lambda or a mu");
    }

    private Path edges(String rows) throws IOException {
        return Files.writeString(folder.resolve("edges.csv"), "from,to\n" + rows);
    }
}
