package org.asra.tables.newick;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.asra.tables.Samples;
import org.junit.jupiter.api.Test;

class NexusTest {
    private static Newick read(String text) {
        return Newick.read(Samples.source("t", text.getBytes(UTF_8)));
    }

    private static List<String> labels(Newick tree) {
        return IntStream.range(0, tree.size()).mapToObj(tree::label).toList();
    }

    @Test
    void theFirstTreeIsTranslatedAndSupportValuesAreNot() {
        Newick tree = read("""
                #nexus [it's; a tree = x]
                Begin data; matrix a 5'-AC 'b;' GT; End;
                BEGIN TREES;
                  Translate 1 Homo_sapiens, 2 'Pan, sp.',
                    3 1
                  ;
                  tree * STATE_0 [&lnP=-1] = [&R] ((1[&h={1,2}]:[&r=1]0.5,2:1)1:2,3:3e-1);
                  tree STATE_1 = ((1,
                """);
        assertThat(labels(tree)).containsExactly("", "1", "Homo sapiens", "Pan, sp.", "1");
        assertThat(tree.length(2)).isEqualTo(0.5);
        assertThat(tree.notes()).singleElement().asString().contains("more than one tree");
    }

    @Test
    void aNumberStandsForItsTaxonUnlessATaxonHasThatName() {
        Newick tree = read("#NEXUS\nbegin taxa; taxlabels A B 1; end; begin trees; tree t=(A,2,1); end;");
        assertThat(labels(tree)).containsExactly("", "A", "B", "1");
        assertThat(tree.notes()).isEmpty();
    }

    @Test
    void aFaultHasItsPlace() {
        assertThatThrownBy(() -> read("#NEXUS\nbegin data; end;")).hasMessageContaining("no tree");
        assertThatThrownBy(() -> read("#NEXUS\nbegin trees;\ntree t=(A,B):1"))
                .hasMessageContainingAll("line 3", "cut short");
        assertThatThrownBy(() -> read("#NEXUS\nbegin trees;\ntranslate 1 A, 1 B;"))
                .hasMessageContaining("two entries");
        assertThatThrownBy(() -> read("#NEXUS\nbegin trees;\ntranslate 1 A,")).hasMessageContaining("'translate'");
    }
}
