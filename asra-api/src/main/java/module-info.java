/** The model, and the contracts that plugins implement. It needs nothing but the JDK. */
@SuppressWarnings("exports") // JSpecify's annotations are on the API, but callers do not need them
module org.asra {
    requires static org.jspecify;

    exports org.asra;
    exports org.asra.spi;
}
