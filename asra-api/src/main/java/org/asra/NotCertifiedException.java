package org.asra;

/** A solver's answer failed the check of optimality, and so is withheld. The usual cause is a wrong loss. */
public final class NotCertifiedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports which condition failed, and where. */
    public NotCertifiedException(String message) {
        super(message);
    }
}
