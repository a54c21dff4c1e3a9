package org.asra.app.io;

/** A user's code was stopped because standard output took no more, so it may have left work undone. */
public final class CutShort extends RuntimeException {
    /** What a shell reports of a program that SIGPIPE ended. */
    public static final int EXIT_CODE = 141;

    private static final long serialVersionUID = 1;

    CutShort() {}
}
