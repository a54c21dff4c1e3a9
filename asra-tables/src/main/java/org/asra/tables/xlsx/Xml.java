package org.asra.tables.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of one part by their local names, which the strict and transitional forms of the format share. */
final class Xml implements AutoCloseable {
    /** How the format writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputStream in;
    private final XMLStreamReader reader;
    private int depth;

    /** Stands on the root element. The parser expands no entity that a document declares. */
    Xml(InputStream in) throws XMLStreamException {
        this.in = in;
        reader = new InputFactoryImpl().createXMLStreamReader(in);
        child(0);
    }

    /** Returns how many elements are open. */
    int depth() {
        return depth;
    }

    /** Moves to the next child of the element at this depth, and returns false once that element has ended. */
    boolean child(int parent) throws XMLStreamException {
        while (depth >= parent) {
            if (next() == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next child that has this name. */
    boolean child(int parent, String name) throws XMLStreamException {
        while (child(parent)) {
            if (is(name)) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return reader.getLocalName().equals(name);
    }

    /** Returns an attribute in any namespace, or an empty text. */
    String attribute(String name) {
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            if (reader.getAttributeLocalName(index).equals(name)) {
                return reader.getAttributeValue(index);
            }
        }
        return "";
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** Reads the text of this element, to its end. */
    String text() throws XMLStreamException {
        String text = reader.getElementText();
        depth--;
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    /** Reads a string that may come in runs, less the phonetic guides beside them. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int string = depth; child(string); ) {
            if (is("t") || (is("r") && child(depth, "t"))) {
                text.append(text());
            }
        }
        return text.toString();
    }

    private int next() throws XMLStreamException {
        int event = reader.next();
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        return event;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
