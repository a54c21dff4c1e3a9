/** Bytes and text on their way in and out: sources, encodings, whole-or-nothing files, and numbers as text. */
@NullMarked
package org.asra.app.io;

import org.jspecify.annotations.NullMarked;
