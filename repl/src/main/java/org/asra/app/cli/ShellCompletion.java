package org.asra.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh. The build runs this, and puts the script in the archives. */
public final class ShellCompletion {
    private ShellCompletion() {}

    /** Takes the file to write. */
    public static void main(String[] args) throws IOException {
        String script = AutoComplete.bash("asra", Cli.parser(new String[0]));
        // picocli turns off the shell's own completion of file names for values of type String, as all of ours are.
        Files.writeString(Path.of(args[0]), script.replace("compopt +o default", "compopt -o default"));
    }
}
