package org.asra.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.asra.tables.io.SizeLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, as different people and programs save it. */
class SavedFormsTest {
    private static final double[] FIT = {1.5, 1.5, 1234.5};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y\r\n2,0.5\r\n1,2.5\r\n3,1234.5",
                "x,y\r2,0.5\r1,2.5\r3,1234.5\r",
                " X ; Y \n2;0,5\n1;2,5\n3;1.234,5\n",
                "x\ty\n2\t0,5\n1\t2,5\n3\t1\u00a0234,5\n",
                "x|y\n2|.5\n1|25e-1\n3|1'234.5\n",
                "  x    y\n  2   0.5\n  1   2.5\n  3  1234.5\n",
                "# y is the height\n# x y\n2 0.5\n1 2.5\n# a gap\n3 1234.5\n",
                "\"x\", \"y\"\n\"2\", \"0.5\"\n\"1\", \"2.5\"\n\"3\", \"1,234.5\"\n",
                "sep=;\nx;y\n2;0.5\n1;2.5\n3;1234.5\n",
                "A \"title, with y in it\n\nRows,3\nx,y\n2,0.5\n\n1,2.5\n  \n3,1234.5\n,\n",
                "y\n\nx,y,\n2,0.5,\n1,2.5,\n3,1234.5,\n",
                "x,y,\"two\nlines\"\n2,0.5,y\n1,2.5,\"a\nb\"\n3,1234.5\n",
                ",x,y\n0,2,0.5\n1,1,2.5\n2,3,1234.5\n",
                "```csv\nx,y\n2,0.5\n1,2.5\n3,1234.5\n```\n",
                "x,y\n2,0.5\n1,2.5\n3,1234.5\nTotal,1237.5\nSource: ours\n",
                "x,y\n２,50%\n1,$2.50\n3,+1234.5\n",
                "How y grows with x\ndose,y\n1,2.5\n2,0.5\n3,1234.5\n",
                "How y grows with x\ndose y\n1 2.5\n2 0.5\n3 1234.5\n",
                "y,Height\nRows,3\nx,y\n2,0.5\n1,2.5\n3,1234.5\n",
                "a,b,y\nx,y,2.5\nx,y,0.5\nid,y,1234.5\n",
                "a\tx\ty\n\t2\t \"0.5\"\n\t1\t2.5\n\"b\"\t3\t1234.5\n",
                "y\n2,5\n0,5\n1234,5\n",
                "x,y\n31/01/2024,0.5\n15/01/2024,2.5\n01/02/2024,1234.5\n",
                "x,y\n1/31/2024,0.5\n1/15/2024,2.5\n2/1/2024,1234.5\n",
            })
    void givesTheSameFit(String table) {
        assertThat(Run.solve(table).fit()).containsExactly(FIT);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,Höhe,false",
        "UTF-8,Höhe,true",
        "UTF-16LE,Höhe,true",
        "UTF-16BE,Höhe,true",
        "UTF-16LE,Höhe,false",
        "UTF-32LE,Höhe,true",
        "windows-1252,Größe,false",
        "windows-1252,Durée °C,false",
        "windows-1251,Высота,false",
        "GBK,温度,false",
        "windows-31j,高さ,false",
        "x-windows-949,높이,false"
    })
    void detectsTheEncoding(String encoding, String name, boolean mark) {
        String table = (mark ? "\ufeff" : "") + name + ",x\n0.5,2\n2.5,1\n1234.5,3\n";
        assertThat(Run.solve(table.getBytes(Charset.forName(encoding)), "--y", name)
                        .fit())
                .containsExactly(FIT);
    }

    @Test
    void aGuessedCodePageIsNotedAndCanBeOverruled() {
        byte[] table = "id,y\nKöln,1\n".getBytes(ISO_8859_1);
        assertThat(Run.solve(table).succeeds().err()).contains("windows-1252", "--encoding");
        assertThat(Run.solve(table, "--encoding", "windows-1251").column("id")).containsExactly("Kцln");
        Run.solve(table, "--encoding", "UTF-8").fails(2, "not valid UTF-8");
    }

    @Test
    void aForeignByteFarIntoTheFileIsStillSeen() {
        byte[] table = ("name,y\n" + ("a".repeat(1000) + ",1\n").repeat(400) + "Köln,2\n").getBytes(ISO_8859_1);
        assertThat(Run.solve(table).column("name")).hasSize(401).endsWith("Köln");
    }

    @Test
    void aRowNamedTotalIsANodeOnlyIfItHasAnEdge() {
        assertThat(Run.solve("id,parent,y\na,,3\nb,a,1\nTotal,,4\n").fit()).containsExactly(2, 2);
        assertThat(Run.solve("id,parent,y\na,Total,1\nTotal,,3\n").fit()).containsExactly(2, 2);
    }

    @Test
    void rowsThatDoNotLineUpWithTheNamesAreNoted() {
        assertThat(Run.solve("x,y,\n1,2,5\n").succeeds().err()).contains("line 2", "decimal comma");
        assertThat(Run.solve("x,y\n1,2\n3\n").succeeds().err()).contains("line 3", "fewer fields");
    }

    @Test
    void mixedEncodingsAreRefused() {
        Run.solve("id,y\nKÃ¶ln,1\nZürich,2\n".getBytes(ISO_8859_1)).fails(2, "line 3", "--encoding");
    }

    @Test
    void accentsMatchHoweverTheyAreComposed() {
        assertThat(Run.solve("id,parent,y\nKöln,,3\nb,Ko\u0308ln,1\n").fit()).containsExactly(2, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,y~01/02/2024,1~02/01/2024,2 | --dates dmy
            x,y~13/02/2024,1~02/13/2024,2 | is not a date
            x,y~2024-02-28,1~2024-02-30,2 | line 3, column 'x'
            x,y~1,"1,234"                 | --decimal
            x;y~1;1.234                   | --decimal
            x;y~1;1.5~2;2,5               | line 3, column 'y'
            x,y~1,5,0~2,4,0               | line 2: 3 fields, but the header on line 1 has 2 names
            x y z~1 2 3~4 5               | line 3: 2 fields
            1,2~3,4                       | --header 0
            x,y~mg,cm~1,2                 | units
            x,y~1,"2~3,4                  | line 2: a quote is opened and never closed
            x,y~1,"2"3                    | line 2: text follows a closing quote
            x,y~1,2~Note: a~3,4           | line 3
            """)
    void whatIsAmbiguousOrMalformedIsRefused(String table, String message) {
        Run.solve(table.replace('~', '\n')).fails(2, message);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        String dates = "x,y\n01/02/2024,1\n02/01/2024,3\n";
        assertThat(Run.solve(dates, "--dates", "mdy").fit()).containsExactly(1, 3);
        assertThat(Run.solve(dates, "--dates", "dmy").fit()).containsExactly(2, 2);
        assertThat(Run.solve("x;y\n1;1,234\n", "--decimal", "comma").fit()).containsExactly(1.234);
        assertThat(Run.solve("x;y\n1;1,234\n", "--decimal", "point").fit()).containsExactly(1234);
        assertThat(Run.solve("1,2\n3,4\n", "--header", 0, "--y", 2).fit()).containsExactly(2, 4);
        assertThat(Run.solve("x:y\n1:2\n", "--separator", ":").fit()).containsExactly(2);
        assertThat(Run.solve("x,y\n9,9\nx,y\n1,2\n", "--header", 3).fit()).containsExactly(2);
    }

    @Test
    void otherColumnsSettleTheDecimalMarkWithANote() {
        Run run = Run.solve("x;y\n0,5;1.234\n");
        assertThat(run.fit()).containsExactly(1234);
        assertThat(run.err()).contains("--decimal");
    }

    @Test
    void gzipIsUnpacked() throws IOException {
        byte[] packed = gzip("y\n3\n1\n".getBytes(UTF_8));
        assertThat(Run.solve(packed).fit()).containsExactly(2, 2);
        Run.solve(Arrays.copyOf(packed, packed.length - 10)).fails(2, "cut short");
    }

    @Test
    void limitsAreEnforced() {
        Run.solve("y,z\n1,2\n3," + "a".repeat(SizeLimits.CELL_LENGTH + 1) + "\n")
                .fails(2, "line 3", "limit");
        Run.solve("y" + ",c".repeat(SizeLimits.COLUMNS) + "\n1\n").fails(2, "limit of 16384 columns");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
