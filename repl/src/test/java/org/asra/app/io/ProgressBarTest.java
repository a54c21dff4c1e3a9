package org.asra.app.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private static String shown(boolean terminal, Duration elapsed) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream err = new PrintStream(bytes, true, UTF_8);
        AtomicLong clock = new AtomicLong();
        try (ProgressBar bar = new ProgressBar(err, terminal, clock::get)) {
            clock.set(elapsed.toNanos());
            bar.accept(0.5);
        }
        return bytes.toString(UTF_8);
    }

    @Test
    void appearsOnATerminalAfterASecondAndIsWiped() {
        assertThat(shown(true, Duration.ofSeconds(2))).contains("#-", "50%").endsWith("  \r");
        assertThat(shown(true, Duration.ofMillis(900))).isEmpty();
        assertThat(shown(false, Duration.ofSeconds(2))).isEmpty();
    }
}
